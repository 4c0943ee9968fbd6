# A libadwaita application in plain JavaScript. The release archive goes into subprojects/object-entry.
project('planets', meson_version: '>= 1.0.0')

object_entry = custom_target(
  input: subproject('object-entry').get_variable('gtk4_js'),
  output: 'object-entry.js',
  command: ['cp', '@INPUT@', '@OUTPUT@'],
)

pkgdatadir = get_option('prefix') / get_option('datadir') / meson.project_name()
import('gnome').compile_resources(
  'planets',
  'planets.gresource.xml',
  dependencies: object_entry,
  gresource_bundle: true,
  install: true,
  install_dir: pkgdatadir,
)

configure_file(
  input: 'planets.in',
  output: 'planets',
  configuration: {'GJS': find_program('gjs').full_path(), 'PKGDATADIR': pkgdatadir},
  install_dir: get_option('bindir'),
  install_mode: 'rwxr-xr-x',
)
