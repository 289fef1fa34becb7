foreach name : ['placing', 'recorder']
  test('perform-page/' + name,
    executable('test-perform-page-' + name, 'test-' + name + '.c',
      dependencies: [test_support_dep, perform_logic_dep],
    ),
    suite: 'perform-page', protocol: 'tap', env: test_env, timeout: 900,
  )
endforeach
