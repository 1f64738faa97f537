luthier_tests()
