# cmake -DSOURCES=LIST_FILE -DOUTPUT=C_FILE -P build_id.cmake defines pd_build_id as a hash of the
# contents of the listed files, and so the same wherever they lie.

file(READ ${SOURCES} sources)
set(hashes "")
foreach(source ${sources})
  file(SHA256 ${source} hash)
  string(APPEND hashes ${hash})
endforeach()
string(SHA256 hash "${hashes}")
string(SUBSTRING ${hash} 0 15 digits)
file(WRITE ${OUTPUT} "#include <stdint.h>\n\nconst int64_t pd_build_id = 0x${digits};\n")
