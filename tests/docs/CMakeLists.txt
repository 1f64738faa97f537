luthier_tests(FILES docs_test.cpp page.cpp)
