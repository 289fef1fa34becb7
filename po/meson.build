# `./run translate` brings the template and the catalogues up to date.
catalogues = i18n.gettext('sifaka')[0]
