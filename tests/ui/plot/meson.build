foreach name : ['axes', 'figure', 'painters']
  test('ui/plot/' + name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: [test_support_dep, plot_dep]),
    suite: 'ui', protocol: 'tap', env: test_env, timeout: 900,
  )
endforeach
