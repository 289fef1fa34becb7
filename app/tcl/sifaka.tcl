# The package's commands. They keep the pointers of sifaka::c, which SWIG makes, out of scripts.

namespace eval sifaka::c {
    variable warnings {}
}

# A script may replace this.
proc sifaka::warn {message} {
    puts stderr "warning: $message"
}

proc sifaka::operations {} {
    set names {}
    while {[set operation [c::operation_get [llength $names]]] ne "NULL"} {
        lappend names [c::operation_get_name $operation]
    }
    return $names
}

proc sifaka::read {path args} {
    lassign [Options $args [c::read_params] [c::analysis_params]] reading analysis
    lassign [Call file_read [file nativename $path] $reading] - audio sound
    Hold $audio audio_unref
    if {$sound eq "NULL"} {
        if {[c::audio_count_channels $audio] > 1} {
            Refuse "channel: a sound has one; read each by its number"
        }
        set sound [Call analyze $audio $analysis]
    }
    Sound new $sound
}

proc sifaka::morph {a b args} {
    lassign [Options $args [c::morph_prepare_params] [c::morph_blend_params]] prepare blend
    set pair [Call morph_prepare [Pointer $a] [Pointer $b] $prepare]
    Hold $pair morph_pair_unref
    Sound new [Call morph_blend $pair $blend]
}

oo::class create sifaka::Sound {
    variable sound

    constructor {pointer} {
        namespace path [list {*}[namespace path] ::sifaka]
        set sound $pointer
    }

    destructor {
        c::sound_unref $sound
    }

    method copy {} {
        Sound new [c::sound_ref $sound]
    }

    # For oo::copy, which copies the pointer.
    method <cloned> {original} {
        next $original
        namespace path [list {*}[namespace path] ::sifaka]
        c::sound_ref $sound
    }

    method duration {} {
        c::sound_get_duration_s $sound
    }

    method count {} {
        c::sound_count_partials $sound
    }

    method partial {index} {
        if {![string is entier -strict $index] || $index < 0 || $index >= [my count]} {
            Refuse "there is no partial \"$index\" among [my count]"
        }
        set partial [c::sound_get_partial $sound $index]
        dict create label [c::partial_get_label $partial] points [c::partial_get_points $partial]
    }

    method write {path args} {
        set path [file nativename $path]
        if {[lindex [c::file_kind_for_output $path] 1] != $::sifaka::c::SFK_FILE_AUDIO} {
            Call sound_write $sound $path {*}[Options $args [c::sound_write_params]]
            return
        }
        lassign [Options $args [c::render_params] [c::audio_write_params]] rendering writing
        set audio [Call render $sound $rendering]
        Hold $audio audio_unref
        Call audio_write $audio $path $writing
        return
    }

    method Apply {name args} {
        set operation [c::operation_find $name]
        set table [c::operation_get_params $operation]
        set second NULL
        if {[c::operation_takes_second_sound $operation]} {
            set args [lassign $args other]
            set second [Pointer $other]
        } elseif {[llength $args] % 2 && [c::params_find $table $name] ne "NULL"} {
            set args [linsert $args 0 -$name]
        }
        set rules all
        if {[dict exists $args -select]} {
            set rules [dict get $args -select]
            dict unset args -select
        }
        set result [Call operation_apply $operation $sound $second $rules \
            {*}[Options $args $table]]
        Hold $sound sound_unref
        set sound $result
        self
    }
}

apply {{} {
    foreach name [operations] {
        oo::define Sound forward $name my Apply $name
    }
} ::sifaka}

proc sifaka::Refuse {message} {
    throw {SIFAKA ARGUMENT} $message
}

proc sifaka::Pointer {object} {
    if {![info object isa object $object] || ![info object isa typeof $object ::sifaka::Sound]} {
        Refuse "a sound is needed"
    }
    set [info object namespace $object]::sound
}

# Frees the pointer when the procedure `level` calls up returns or fails.
proc sifaka::Hold {pointer free {level 1}} {
    upvar $level held-$pointer held
    set held $pointer
    trace add variable held unset [list apply {{command args} {{*}$command}} \
        [list ::sifaka::c::$free $pointer]]
    return $pointer
}

# An SfkOptions for each table, from pairs of -name and value. They last as long as the caller.
proc sifaka::Options {words args} {
    if {[llength $words] % 2} {
        Refuse "\"[lindex $words end]\" is not an option with a value"
    }
    set made {}
    foreach table $args {
        dict set made $table [Hold [c::options_new $table] options_free 2]
    }
    foreach {option value} $words {
        set name [string range $option 1 end]
        set owners [lmap table $args {
            if {[c::params_find $table $name] eq "NULL"} continue
            set table
        }]
        if {[string index $option 0] ne "-" || $owners eq {}} {
            Refuse "$option: there is no such option"
        }
        c::options_set [dict get $made [lindex $owners 0]] $name $value
    }
    dict values $made
}

# Calls a function that takes a job, and passes on its warnings.
proc sifaka::Call {function args} {
    set c::warnings {}
    set result [c::$function {*}$args]
    foreach message $c::warnings {
        warn $message
    }
    return $result
}

package provide sifaka [sifaka::c::get_version]
