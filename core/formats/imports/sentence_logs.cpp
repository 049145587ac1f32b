#include <fmt/format.h>

#include "core/devices/text/sentences.h"
#include "core/formats/imports/day_clock.h"
#include "core/formats/imports/device_log.h"
#include "core/formats/imports/imports.h"

namespace cenote::formats {
namespace {

constexpr LogSyntax kSentenceSyntax{.examine = devices::examineSentence, .isText = true};

/// For sentences that bear no time: each repeat of the first kind is one period later.
void surveyByRounds(DeviceLog& log, double hertz) {
    std::string first;
    double rounds = -1;
    log.survey([&](std::string_view sentence) {
        const std::string_view name = devices::Fields(sentence)[0];
        const bool isReply = name == "$VNRRG" || name == "$VNWRG" || name == "$VNERR";
        if (first.empty() && !isReply) {
            first = name;
        }
        return name == first ? std::optional(timeAt(++rounds / hertz)) : std::nullopt;
    });
}

Log openVectorNav(const LogRequest& request) {
    DeviceLog log(request, "vectornav", kSentenceSyntax);
    const double hertz = log.option("rate");
    surveyByRounds(log, hertz);
    log.warn(fmt::format("has no times, and is taken to run at {:g} Hz; the vectornav device's rate sets that", hertz));
    return {log.open(), Log::Clock::Elapsed};
}

bool isVectorNavLog(std::string_view head) {
    return countRecords(head, kSentenceSyntax, [](std::string_view sentence) { return sentence.starts_with("$VN"); }) >
           0;
}

Log openNmea(const LogRequest& request) {
    DeviceLog log(request, "nmea", kSentenceSyntax);
    DayClock clock;
    std::optional<Duration> firstMidnight;
    bool timed = false;
    bool sounds = false;
    log.survey([&](std::string_view sentence) {
        const devices::Fields fields(sentence);
        const std::optional<Time> time = clock.follow(devices::sentenceTime(fields));
        // A receiver that has no fix yet may give any date.
        if (const auto date = devices::sentenceDate(fields); date && time && !firstMidnight && fields[2] == "A") {
            firstMidnight = *date + *devices::sentenceTime(fields) - *time;
        }
        timed = timed || time;
        sounds = sounds || devices::sentenceType(fields) == "DBT" || devices::sentenceType(fields) == "DPT";
        return time;
    });
    if (sounds) {
        log.assumeSounder();
    }
    if (!timed) {
        surveyByRounds(log, 1);
        log.warn("has no GGA or RMC sentence to give the time, and is taken to run at 1 Hz");
        return {log.open(), Log::Clock::Elapsed};
    }
    log.shiftTimes(firstMidnight.value_or(Duration()));
    return {log.open(), firstMidnight ? Log::Clock::Shared : Log::Clock::TimeOfDay};
}

bool isNmeaLog(std::string_view head) {
    return countRecords(head, kSentenceSyntax, [](std::string_view sentence) {
               return !devices::sentenceType(devices::Fields(sentence)).empty();
           }) > 0;
}

} // namespace

LogFormat vectorNavFormat() {
    return {"VectorNav log", isVectorNavLog, openVectorNav, "vectornav"};
}

LogFormat nmeaFormat() {
    return {"NMEA 0183", isNmeaLog, openNmea, "nmea"};
}

} // namespace cenote::formats
