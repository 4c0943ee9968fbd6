project(
  'object-entry',
  version: run_command('node', '--print', 'require("./package.json").version', check: true).stdout().strip(),
  license: 'MIT',
  meson_version: '>= 1.0.0',
)

i18n = import('i18n')
app_id = 'org.objectentry.ObjectEntry'
node = find_program('node')
gjs = find_program('gjs')

command = custom_target(
  'object-entry',
  output: 'object-entry',
  depfile: 'object-entry.d',
  command: [
    node, files('build/meson-bundle.js'), 'application', '@OUTPUT@', '@DEPFILE@',
    gjs.full_path(), get_option('prefix') / get_option('localedir'),
  ],
  console: true,
  install: true,
  install_dir: get_option('bindir'),
)

foreach library : ['index', 'gtk4']
  custom_target(
    library,
    output: library + '.js',
    depfile: library + '.d',
    command: [node, files('build/meson-bundle.js'), library, '@OUTPUT@', '@DEPFILE@'],
    # The first target installs the npm packages.
    depends: command,
    install: true,
    install_dir: get_option('datadir') / meson.project_name(),
  )
endforeach

subdir('data')
subdir('po')

runner = get_option('jasmine') ? ['--runner', find_program('jasmine').full_path()] : []
test(
  'specs',
  node,
  args: [files('build/specs.js'), runner],
  depends: command,
  timeout: 1800,
  is_parallel: false,
)
