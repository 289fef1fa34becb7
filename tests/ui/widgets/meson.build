foreach name : ['picture', 'time-axis']
  test('ui/widgets/' + name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: [test_support_dep, widgets_dep]),
    suite: 'ui', protocol: 'tap', env: test_env, timeout: 900,
  )
endforeach
