#pragma once

#include <bit>
#include <cstring>
#include <type_traits>

#include <zlib.h>

#include "core/formats/mcap/records.h"
#include "core/foundation/error.h"

/// How the fields of a record are laid out in bytes.
namespace cenote::formats::mcap {

static_assert(std::endian::native == std::endian::little, "Numbers are copied to and from the file as they are.");

template <class Value>
concept Number = std::is_unsigned_v<Value> || std::is_enum_v<Value>;

/// The CRC-32 of `bytes`, following on from that of the bytes before them.
inline std::uint32_t crcOf(std::string_view bytes, std::uint32_t before = 0) {
    const auto* data = reinterpret_cast<const Bytef*>(bytes.data());
    return bytes.empty() ? before : static_cast<std::uint32_t>(crc32_z(before, data, bytes.size()));
}

/// Bytes with no count before them.
struct Bare {
    std::string_view bytes;
};

template <Number Value>
void putField(std::string& out, Value value) {
    out.append(reinterpret_cast<const char*>(&value), sizeof value);
}

inline void putField(std::string& out, Bare bare) {
    out += bare.bytes;
}

inline void putField(std::string& out, std::string_view text) {
    putField(out, static_cast<std::uint32_t>(text.size()));
    out += text;
}

template <class Key, class Value>
void putField(std::string& out, const std::map<Key, Value>& map) {
    std::string entries;
    for (const auto& [key, value] : map) {
        putField(entries, key);
        putField(entries, value);
    }
    putField(out, entries);
}

template <class... Fields>
void putRecord(std::string& out, Opcode opcode, const Fields&... fields) {
    putField(out, opcode);
    putField(out, std::uint64_t{0});
    const std::size_t start = out.size();
    (putField(out, fields), ...);
    const std::uint64_t length = out.size() - start;
    std::memcpy(&out[start - sizeof length], &length, sizeof length);
}

/// Takes fields from the front of some bytes. Throws an Error if one is not all there.
class FieldReader {
public:
    explicit FieldReader(std::string_view bytes) : rest_(bytes) {}

    std::string_view bytes(std::uint64_t count) {
        if (count > rest_.size()) {
            throw Error("a field is longer than its record");
        }
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(count);
        return taken;
    }

    template <Number Value>
    Value number() {
        Value value{};
        std::memcpy(&value, bytes(sizeof value).data(), sizeof value);
        return value;
    }

    std::string text() { return std::string(bytes(number<std::uint32_t>())); }

    Properties properties() {
        Properties all;
        for (FieldReader entries(bytes(number<std::uint32_t>())); !entries.rest().empty();) {
            std::string key = entries.text();
            all[std::move(key)] = entries.text();
        }
        return all;
    }

    [[nodiscard]] std::string_view rest() const { return rest_; }

private:
    std::string_view rest_;
};

} // namespace cenote::formats::mcap
