// A fuzzer cannot guess a checksum, and would never get past one. Linked ahead of the real ones, these make every
// checksum zero, in the seeds that are written and the inputs that are read.

#include <zlib.h>

#include "core/devices/wire/checksums.h"

// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming): the linker's --wrap gives the name
extern "C" uLong __wrap_crc32_z(uLong /*before*/, const Bytef* /*bytes*/, z_size_t /*count*/) {
    return 0;
}

namespace cenote::devices {

U16 byteSum(std::string_view /*bytes*/) {
    return 0;
}

U8 byteXor(std::string_view /*bytes*/) {
    return 0;
}

U8 crc8(std::string_view /*bytes*/) {
    return 0;
}

U16 crcXmodem(std::string_view /*bytes*/) {
    return 0;
}

U16 crcMcrf4xx(std::string_view /*bytes*/, U16 /*crc*/) {
    return 0;
}

} // namespace cenote::devices
