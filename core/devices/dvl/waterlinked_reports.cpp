#include "core/devices/dvl/waterlinked_reports.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/devices/wire/checksums.h"
#include "core/devices/wire/lines.h"

namespace cenote::devices::waterlinked {
namespace {

using Json = nlohmann::json;
using Number = std::optional<double>;

/// Follows the braces to the object's end. A brace that begins a line begins another object.
Verdict examineObject(std::string_view bytes) {
    constexpr std::size_t kLongestObject = 16'384;
    constexpr int kDeepest = 8;
    int depth = 0;
    bool quoted = false;
    for (std::size_t index = 0; index < bytes.size(); ++index) {
        const char letter = bytes[index];
        const bool isControl =
            static_cast<U8>(letter) < ' ' && (quoted || (letter != '\n' && letter != '\r' && letter != '\t'));
        if (isControl || index > kLongestObject || depth > kDeepest || bytes.substr(index).starts_with("\n{")) {
            return kDamaged;
        }
        if (quoted) {
            quoted = letter != '"';
            index += letter == '\\' ? 1 : 0;
        } else if (letter == '"') {
            quoted = true;
        } else if (letter == '{' || letter == '[') {
            ++depth;
        } else if ((letter == '}' || letter == ']') && --depth == 0) {
            return wholeIf(Json::accept(bytes.substr(0, index + 1)), index + 1);
        }
    }
    return kPartial;
}

Verdict examineSerial(std::string_view bytes) {
    const Verdict line = examineLine(bytes, "wr");
    if (line.kind != Verdict::Kind::Whole) {
        return line;
    }
    const std::string_view text = textOf(bytes.substr(0, line.size));
    if (text.size() < 6 || text[text.size() - 3] != '*') {
        return kJunk;
    }
    return wholeIf(parseHex(text.substr(text.size() - 2)) == crc8(text.substr(0, text.size() - 3)), line.size);
}

/// The numbers of a velocity report, any of which may be missing.
struct Numbers {
    Number forward;
    Number starboard;
    Number down;
    Number altitude;
    Number milliseconds;
    Number status;
    Number validity;
    Number transmission;
};

/// An invalid report may be full of numbers. Only the flag counts.
Report velocityFrom(const Numbers& given, bool valid, Velocity report) {
    constexpr double kLatest = 1e16;
    if (!given.forward || !given.starboard || !given.down) {
        return Malformed();
    }
    report.reading.bottomLock = valid;
    if (valid) {
        report.reading.velocity = {*given.forward, *given.starboard, *given.down};
        report.reading.altitude = given.altitude > 0.0 ? given.altitude : std::nullopt;
    }
    report.overheating = (nearest<U32>(given.status.value_or(0)) & 1U) != 0;
    report.interval = fromSeconds(std::clamp(given.milliseconds.value_or(0) / 1000, 0.0, 3600.0));
    if (given.validity > 0.0 && given.transmission >= given.validity && *given.transmission < kLatest) {
        report.age = Duration(std::llround(*given.transmission - *given.validity));
        report.sent = Time(Duration(std::llround(*given.transmission)));
    }
    return report;
}

Report fromSerial(const Fields& fields) {
    const auto at = [&](std::size_t index) { return fields.number(index); };
    const std::string_view name = fields[0];
    if (name == "wrz") {
        return velocityFrom({at(1), at(2), at(3), at(5), at(10), at(11), at(8), at(9)}, fields[4] == "y", {});
    }
    if (name == "wrx") {
        return velocityFrom({at(2), at(3), at(4), at(6), at(1), at(8)}, fields[7] == "y", {.oldForm = true});
    }
    if (name == "wrs" && fields.size() > 5) {
        return velocityFrom({at(1), at(2), at(3), {}, at(9), at(10), at(7), at(8)}, false, {.overGround = false});
    }
    if (name == "wrc" && at(1) && at(2)) {
        return Settings{*at(1), degrees(*at(2)), fields[3] != "n"};
    }
    return name == "wrn" || name == "wr?" || name == "wr!" ? Report(Refusal{std::string(name)}) : Other();
}

Json memberOf(const Json& object, const char* key) {
    return object.is_object() ? object.value(key, Json()) : Json();
}

Number numberOf(const Json& object, const char* key) {
    const Json member = memberOf(object, key);
    return member.is_number() ? Number(member.get<double>()) : std::nullopt;
}

Report fromResponse(const Json& object) {
    if (memberOf(object, "success") == false) {
        const Json reason = memberOf(object, "error_message");
        return Refusal{reason.is_string() ? printable(reason.get<std::string>()) : ""};
    }
    const Json result = memberOf(object, "result");
    if (const Number soundSpeed = numberOf(result, "speed_of_sound")) {
        return Settings{*soundSpeed, degrees(numberOf(result, "mounting_rotation_offset").value_or(0)),
                        memberOf(result, "acoustic_enabled") != false};
    }
    return Other();
}

Report fromObject(const Json& object) {
    const auto at = [&](const char* key) { return numberOf(object, key); };
    const Json type = memberOf(object, "type");
    if (type == "response") {
        return fromResponse(object);
    }
    // The oldest software gives no type.
    const bool overGround = type == "velocity" || (type.is_null() && object.contains("velocity_valid"));
    if (!overGround && type != "velocity_water") {
        return Other();
    }
    return velocityFrom({at("vx"), at("vy"), at("vz"), at("altitude"), at("time"), at("status"), at("time_of_validity"),
                         at("time_of_transmission")},
                        overGround && memberOf(object, "velocity_valid") == true, {.overGround = overGround});
}

} // namespace

Verdict examine(std::string_view bytes) {
    return bytes.front() == '{' ? examineObject(bytes) : examineSerial(bytes);
}

Report reportOf(std::string_view frame) {
    return frame.front() == '{' ? fromObject(Json::parse(frame, nullptr, false)) : fromSerial(Fields(frame));
}

std::string serialLineOf(std::string_view body) {
    return fmt::format("{}*{:02x}\r\n", body, crc8(body));
}

} // namespace cenote::devices::waterlinked
