#!/bin/bash
# Rewrites the template from the sources, and merges it into the catalogues.
# With --check it changes nothing, and fails unless all of them are current and complete.
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C.UTF-8
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
template=$scratch/sifaka.pot

find model dsp ui app data -name '*.[ch]' -o -name '*.ui' -o -name '*.desktop.in' \
    -o -name '*.xml.in' -o -name '*.gschema.xml' | sort >"$scratch/sources"
xgettext --files-from="$scratch/sources" --output="$template" --from-code=UTF-8 \
    --package-name=sifaka --copyright-holder='the Sifaka project' --add-location=file \
    --add-comments=Translators: --keyword=_ --keyword=N_ --keyword=C_:1c,2 --keyword=NC_:1c,2 \
    --keyword=g_dngettext:2,3 --keyword=g_dpgettext2:2c,3 \
    --flag=g_strdup_printf:1:c-format --flag=g_string_append_printf:2:c-format \
    --flag=g_set_error:4:c-format --flag=_:1:pass-c-format
sed -i '/^"POT-Creation-Date:/d' "$template"

mapfile -t languages <po/LINGUAS
if [ "${1:-}" = --check ]; then
    msgcmp --use-untranslated po/sifaka.pot "$template"
    msgcmp --use-untranslated "$template" po/sifaka.pot
    for language in "${languages[@]}"; do
        msgcmp --no-fuzzy-matching "po/$language.po" "$template"
        msgfmt --check --output-file="$scratch/checked.mo" "po/$language.po"
    done
else
    cp "$template" po/sifaka.pot
    for language in "${languages[@]}"; do
        msgmerge --quiet --add-location=file "po/$language.po" "$template" |
            msgattrib --no-obsolete --output-file="$scratch/merged.po"
        cp "$scratch/merged.po" "po/$language.po"
        msgfmt --statistics --verbose --output-file="$scratch/checked.mo" "po/$language.po"
    done
fi
