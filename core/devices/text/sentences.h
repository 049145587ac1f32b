#pragma once

#include "core/devices/wire/lines.h"
#include "core/geometry/time.h"

/// NMEA 0183's framing, which VectorNav shares.
namespace cenote::devices {

/// A sentence must have a checksum: NMEA's two digits, or VectorNav's CRC of four.
Verdict examineSentence(std::string_view bytes);

/// Adds the dollar, the checksum and the line's end.
std::string sentenceOf(std::string_view body);

/// Without the talker: "GGA" for $GPGGA.
std::string_view sentenceType(const Fields& fields);

/// The time of day in a GGA or RMC sentence.
std::optional<Duration> sentenceTime(const Fields& fields);

/// The midnight that begins an RMC sentence's day.
std::optional<Time> sentenceDate(const Fields& fields);

} // namespace cenote::devices
