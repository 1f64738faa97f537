cmake_minimum_required(VERSION 3.22)
project(dc_blocker LANGUAGES C)

find_package(luthier REQUIRED)
luthier_add_plugin(dc_blocker dc_blocker.c)
