#pragma once

#include "core/devices/wire/bytes.h"

namespace cenote::devices {

U16 byteSum(std::string_view bytes);
U8 byteXor(std::string_view bytes);

/// Polynomial 07, from zero: Water Linked's.
U8 crc8(std::string_view bytes);

/// CRC-16/XMODEM: VectorNav's.
U16 crcXmodem(std::string_view bytes);

/// CRC-16/MCRF4XX: MAVLink's. It can be continued from an earlier result.
U16 crcMcrf4xx(std::string_view bytes, U16 crc = 0xFFFF);

} // namespace cenote::devices
