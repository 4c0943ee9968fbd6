project(
  'object-entry',
  version: run_command(
    'sed', '-n', 's/^  "version": "\\(.*\\)",$/\\1/p', files('package.json'),
    check: true,
  ).stdout().strip(),
  license: 'MIT',
  meson_version: '>= 1.0.0',
)

library_dir = get_option('datadir') / meson.project_name()

# The archive that `meson dist` writes holds the bundles, and so needs neither Node nor a network.
is_archive = import('fs').exists('dist/application.js')
if is_archive
  application_js = files('dist/application.js')[0]
  gtk3_js = files('dist/index.js')[0]
  gtk4_js = files('dist/gtk4.js')[0]
  if not meson.is_subproject()
    install_data(gtk3_js, gtk4_js, install_dir: library_dir)
  endif
else
  node = find_program('node')
  bundles = custom_target(
    'bundles',
    output: ['application.js', 'index.js', 'gtk4.js'],
    depfile: 'bundles.d',
    command: [node, files('build/meson-bundle.js'), '@DEPFILE@', '@OUTPUT@'],
    console: true,
    install: not meson.is_subproject(),
    install_dir: [false, library_dir, library_dir],
  )
  application_js = bundles[0]
  gtk3_js = bundles[1]
  gtk4_js = bundles[2]
  meson.add_dist_script(node, meson.current_source_dir() / 'build/build.js', '--archive')
endif

# A host gets the variables gtk3_js and gtk4_js, and nothing is installed for it.
if meson.is_subproject()
  subdir_done()
endif

i18n = import('i18n')
app_id = 'org.objectentry.ObjectEntry'

launcher = configure_file(
  input: 'build/launcher.js.in',
  output: 'launcher.js',
  configuration: {
    'GJS': find_program('gjs').full_path(),
    'LOCALE_DIR': get_option('prefix') / get_option('localedir'),
  },
)
command = custom_target(
  'object-entry',
  input: [launcher, application_js],
  output: 'object-entry',
  command: ['cat', '@INPUT@'],
  capture: true,
  install: true,
  install_dir: get_option('bindir'),
  install_mode: 'rwxr-xr-x',
)
install_data('LICENSE', install_dir: get_option('datadir') / 'licenses' / meson.project_name())

subdir('data')
subdir('po')

if not is_archive
  runner = get_option('jasmine') ? ['--runner', find_program('jasmine').full_path()] : []
  test(
    'specs',
    node,
    args: [files('build/specs.js'), runner],
    depends: command,
    timeout: 1800,
    is_parallel: false,
  )
endif
