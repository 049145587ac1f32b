#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>
#include <string>
#include <string_view>
#include <tuple>

/// Numbers on the wire: little-endian and packed, unless a name says otherwise.
namespace cenote::devices {

static_assert(std::endian::native == std::endian::little);

using U8 = std::uint8_t;
using U16 = std::uint16_t;
using U32 = std::uint32_t;
using U64 = std::uint64_t;
using I16 = std::int16_t;
using I32 = std::int32_t;

/// Whatever lies beyond the end reads as zero.
template <class Value>
Value valueAt(std::string_view bytes, std::size_t offset) {
    Value value{};
    if (offset < bytes.size()) {
        std::memcpy(&value, bytes.data() + offset, std::min(sizeof value, bytes.size() - offset));
    }
    return value;
}

template <class Value>
Value bigEndianAt(std::string_view bytes, std::size_t offset) {
    auto parts = valueAt<std::array<char, sizeof(Value)>>(bytes, offset);
    std::ranges::reverse(parts);
    return std::bit_cast<Value>(parts);
}

template <class... Values>
std::string bytesOf(const Values&... values) {
    std::string bytes;
    (bytes.append(reinterpret_cast<const char*>(&values), sizeof values), ...);
    return bytes;
}

/// The nearest value that the type can hold. `number` must be finite.
template <class Whole>
Whole nearest(double number) {
    using Limits = std::numeric_limits<Whole>;
    return static_cast<Whole>(std::clamp<double>(std::round(number), Limits::min(), Limits::max()));
}

/// A record is a struct whose fields() ties its members in wire order.
template <class Record>
std::string pack(Record record) {
    return std::apply([](const auto&... fields) { return bytesOf(fields...); }, record.fields());
}

template <class Record>
Record unpack(std::string_view bytes) {
    Record record;
    std::size_t offset = 0;
    const auto take = [&]<class Field>(Field& field) {
        field = valueAt<Field>(bytes, offset);
        offset += sizeof field;
    };
    std::apply([&](auto&... fields) { (take(fields), ...); }, record.fields());
    return record;
}

template <class Record>
inline constexpr std::size_t kWireSize = []<class... Fields>(const std::tuple<Fields&...>*) {
    return (sizeof(Fields) + ...);
}(static_cast<const decltype(std::declval<Record&>().fields())*>(nullptr));

/// Whether `bytes` could be the start of something that begins with `signature`.
inline bool mayBeginWith(std::string_view bytes, std::string_view signature) {
    return bytes.starts_with(signature.substr(0, bytes.size()));
}

} // namespace cenote::devices
