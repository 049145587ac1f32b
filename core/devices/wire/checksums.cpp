#include "core/devices/wire/checksums.h"

#include <numeric>

namespace cenote::devices {
namespace {

/// A CRC that starts from zero and takes the highest bit first.
template <class Word>
Word forwardCrc(std::string_view bytes, unsigned polynomial) {
    constexpr unsigned kBits = 8 * sizeof(Word);
    unsigned crc = 0;
    for (const char byte : bytes) {
        crc ^= unsigned{static_cast<U8>(byte)} << (kBits - 8);
        for (int bit = 0; bit < 8; ++bit) {
            crc = (crc << 1U) ^ ((crc >> (kBits - 1) & 1U) * polynomial);
        }
    }
    return static_cast<Word>(crc);
}

} // namespace

U16 byteSum(std::string_view bytes) {
    const auto add = [](unsigned sum, char byte) { return sum + static_cast<U8>(byte); };
    return static_cast<U16>(std::accumulate(bytes.begin(), bytes.end(), 0U, add));
}

U8 byteXor(std::string_view bytes) {
    return static_cast<U8>(std::accumulate(bytes.begin(), bytes.end(), 0, std::bit_xor()));
}

U8 crc8(std::string_view bytes) {
    return forwardCrc<U8>(bytes, 0x07);
}

U16 crcXmodem(std::string_view bytes) {
    return forwardCrc<U16>(bytes, 0x1021);
}

U16 crcMcrf4xx(std::string_view bytes, U16 crc) {
    for (const char byte : bytes) {
        crc ^= static_cast<U8>(byte);
        for (int bit = 0; bit < 8; ++bit) {
            crc = static_cast<U16>((crc >> 1U) ^ ((crc & 1U) * 0x8408U));
        }
    }
    return crc;
}

} // namespace cenote::devices
