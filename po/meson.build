# build/pot.js makes the template; this builds and installs the languages in LINGUAS.
i18n.gettext(meson.project_name(), preset: 'glib')
