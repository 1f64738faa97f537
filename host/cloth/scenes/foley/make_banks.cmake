# cmake -DLUTHIER=PROGRAM -DBANKS=FOLDER -P make_banks.cmake
#
# Renders stand-ins for recordings, and builds the default banks from them as from a user's own.

function(luthier)
  execute_process(COMMAND ${LUTHIER} ${ARGN}
    RESULT_VARIABLE status OUTPUT_VARIABLE said ERROR_VARIABLE said)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "luthier ${ARGN}: ${status}\n${said}")
  endif()
endfunction()

luthier(render ${CMAKE_CURRENT_LIST_DIR}/friction.yaml --rate 44100 --seconds 9 -o friction.wav)
luthier(cloth bank friction.wav -o ${BANKS}/friction)

foreach(n RANGE 1 9)
  luthier(render ${CMAKE_CURRENT_LIST_DIR}/crumple.yaml --rate 44100 --seconds 0.2
    --set force=${n} --seed ${n} -o crumple_${n}.wav)
  list(APPEND crumples crumple_${n}.wav)
endforeach()
luthier(cloth bank ${crumples} --kind crumple -o ${BANKS}/crumple)
