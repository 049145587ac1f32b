#include "core/devices/ping/protocol.h"
#include "core/formats/imports/day_clock.h"
#include "core/formats/imports/device_log.h"
#include "core/formats/imports/imports.h"

namespace cenote::formats {
namespace {

namespace ping = devices::ping;

constexpr std::string_view kViewerSignature = "PingViewer sensor log file";
constexpr std::size_t kStampLetters = 12;
constexpr std::size_t kCountSize = 4;
constexpr std::size_t kLongestBlock = 65'536;

std::size_t countAt(std::string_view bytes, std::size_t offset) {
    return devices::bigEndianAt<devices::U32>(bytes, offset);
}

/// The string that `bytes` begin with, if it has this many letters. Ping Viewer writes UTF-16, and scripts ASCII.
std::string stringOf(std::string_view bytes, std::size_t letters) {
    const std::size_t size = countAt(bytes, 0);
    std::string text((size == letters || size == 2 * letters) && bytes.size() >= kCountSize + size
                         ? bytes.substr(kCountSize, size)
                         : "");
    std::erase(text, '\0');
    return text;
}

bool hasViewerSignature(std::string_view bytes) {
    return stringOf(bytes, kViewerSignature.size()) == kViewerSignature;
}

std::optional<Duration> stampOf(std::string_view bytes) {
    return parseTimeOfDay(stringOf(bytes, kStampLetters));
}

/// Where the next record starts, or else `end`.
std::size_t nextStamp(std::string_view bytes, std::size_t from, std::size_t end) {
    while (from < end && (bytes[from] != '\0' || !stampOf(bytes.substr(from)))) {
        ++from;
    }
    return from;
}

/// A record is a time and a counted block. Where that is damaged, the frames in it are records by themselves.
devices::Verdict examineViewerRecord(std::string_view bytes) {
    constexpr std::size_t kLongestHeader = 2048;
    if (bytes.front() != '\0') {
        return ping::examine(bytes);
    }
    const std::size_t letters = countAt(bytes, 0);
    const std::size_t block = 2 * kCountSize + letters;
    if (letters <= 2 * kViewerSignature.size() && bytes.size() < block) {
        return devices::kPartial;
    }
    if (hasViewerSignature(bytes)) {
        return {devices::Verdict::Kind::Filler, nextStamp(bytes, 1, std::min(bytes.size(), kLongestHeader))};
    }
    if (!stampOf(bytes)) {
        return devices::kJunk;
    }
    const std::size_t count = countAt(bytes, block - kCountSize);
    const std::size_t end = block + (count <= kLongestBlock ? count : 0);
    return bytes.size() < end ? devices::kPartial : devices::wholeIf(true, nextStamp(bytes, block, end));
}

std::string_view blockOf(std::string_view record) {
    return record.front() == '\0' ? record.substr(2 * kCountSize + countAt(record, 0)) : record;
}

constexpr LogSyntax kViewerSyntax{examineViewerRecord, blockOf};

/// Told by its messages, since the header may have been lost.
bool isOfPing1d(const std::filesystem::path& path) {
    return countRecords(InputFile(path).read(LogFormat::kHeadSize), {ping::examine}, [](std::string_view frame) {
               const ping::Id id = ping::messageOf(frame).id;
               return id == ping::Id::Profile || id == ping::Id::Distance || id == ping::Id::DistanceSimple;
           }) > 0;
}

/// The log's only date is in its name, yyyyMMdd-hhmmsszzz, which is local time.
std::optional<Time> startInName(const std::string& name) {
    if (name.size() < 18 || name[8] != '-') {
        return std::nullopt;
    }
    const auto digits = [&](std::size_t first, std::size_t count) {
        return devices::nearest<int>(parseNumber(name.substr(first, count)).value_or(-1));
    };
    const auto day = devices::midnightOf(digits(0, 4), digits(4, 2), digits(6, 2));
    const auto time = devices::timeOfDay(digits(9, 2), digits(11, 2), digits(13, 5) / 1000.0);
    return day && time && digits(0, 4) >= 2000 ? std::optional(*day + *time) : std::nullopt;
}

Log openPingViewer(const LogRequest& request) {
    const bool isSounder = isOfPing1d(request.path);
    DeviceLog log(request, isSounder ? "ping1d" : "ping360", kViewerSyntax);
    DayClock clock;
    log.survey([&](std::string_view record) { return clock.follow(stampOf(record)); });
    if (isSounder) {
        log.assumeSounder();
    }
    const std::optional<Time> start = startInName(request.path.filename().string());
    log.shiftTimes(start.value_or(Time()).time_since_epoch());
    return {log.open(), start ? Log::Clock::Local : Log::Clock::Elapsed, true};
}

bool isPingViewerLog(std::string_view head) {
    const auto isStampedFrame = [](std::string_view record) {
        return stampOf(record) && blockOf(record).starts_with("BR");
    };
    return hasViewerSignature(head) || countRecords(head, kViewerSyntax, isStampedFrame) > 0;
}

} // namespace

LogFormat pingViewerFormat() {
    return {"Ping Viewer log", isPingViewerLog, openPingViewer};
}

} // namespace cenote::formats
