#include "core/devices/dvl/pd0.h"
#include "core/devices/dvl/waterlinked_reports.h"
#include "core/formats/imports/device_log.h"
#include "core/formats/imports/imports.h"

namespace cenote::formats {
namespace {

namespace pd0 = devices::pd0;
namespace waterlinked = devices::waterlinked;

constexpr LogSyntax kPd0Syntax{pd0::examine};
constexpr LogSyntax kWaterLinkedSyntax{.examine = waterlinked::examine, .isText = true};

Log openPd0(const LogRequest& request) {
    DeviceLog log(request, "rdi", kPd0Syntax);
    bool dated = false;
    log.survey([&](std::string_view record) {
        const std::optional<Time> time = pd0::ensembleOf(record).value_or(pd0::Ensemble()).time;
        dated = dated || time;
        return time;
    });
    if (!dated) {
        throw Error(request.path.string() + ": none of its ensembles has a time, so its velocities are of no use");
    }
    return {log.open(), Log::Clock::Local};
}

bool isPd0(std::string_view head) {
    return countRecords(head, kPd0Syntax, [](std::string_view record) { return pd0::ensembleOf(record).has_value(); }) >
           0;
}

/// Newer reports bear the time of the DVL's clock, and all bear the time since the one before.
class ReportClock {
public:
    std::optional<Time> follow(std::string_view record) {
        const waterlinked::Report report = waterlinked::reportOf(record);
        const auto* velocity = std::get_if<waterlinked::Velocity>(&report);
        if (velocity == nullptr || (velocity->oldForm && hasNewForm_)) {
            return std::nullopt;
        }
        hasNewForm_ = hasNewForm_ || !velocity->oldForm;
        elapsed_ += velocity->interval;
        if (velocity->sent) {
            start_ = start_.value_or(*velocity->sent - elapsed_);
            elapsed_ = *velocity->sent - *start_;
        }
        return Time(elapsed_);
    }

    /// None unless the DVL's clock had been set. One that has not starts early in 2019.
    [[nodiscard]] std::optional<Time> start() const { return start_ > timeAt(1'577'836'800) ? start_ : std::nullopt; }

private:
    Duration elapsed_{};
    std::optional<Time> start_;
    bool hasNewForm_ = false;
};

Log openWaterLinked(const LogRequest& request) {
    DeviceLog log(request, "waterlinked", kWaterLinkedSyntax);
    ReportClock clock;
    log.survey([&](std::string_view record) { return clock.follow(record); });
    log.shiftTimes(clock.start().value_or(Time()).time_since_epoch());
    return {log.open(), clock.start() ? Log::Clock::Shared : Log::Clock::Elapsed};
}

bool isWaterLinkedLog(std::string_view head) {
    return countRecords(head, kWaterLinkedSyntax, [](std::string_view record) {
               return std::holds_alternative<waterlinked::Velocity>(waterlinked::reportOf(record));
           }) > 0;
}

} // namespace

LogFormat pd0Format() {
    return {"RDI PD0", isPd0, openPd0, "rdi"};
}

LogFormat waterLinkedFormat() {
    return {"Water Linked log", isWaterLinkedLog, openWaterLinked, "waterlinked"};
}

} // namespace cenote::formats
