#include <fmt/format.h>

#include "core/devices/kinds.h"
#include "core/devices/parts/basic_driver.h"
#include "core/devices/parts/depth_gauge.h"
#include "core/devices/wire/lines.h"

namespace cenote::devices {
namespace {

/// By the sensor's unit number: the user's own, psi, hPa, bar, kPa, MPa, inHg, mmHg and metres of water.
constexpr std::array kPascalsPerUnit{0.0, 6894.757, 100.0, 1e5, 1e3, 1e6, 3386.389, 133.3224, 9806.65};

Verdict examineDigiquartz(std::string_view bytes) {
    return examineLine(bytes, "*");
}

/// A reading does not say its unit, so that is asked first, and again whenever the readings have stopped.
class Digiquartz final : public BasicDriver {
public:
    explicit Digiquartz(const Configuration& configuration)
        : BasicDriver(examineDigiquartz, configuration),
          gauge_(configuration),
          toSensor_(fmt::format("*{:02}00", configuration.get<int>("address"))),
          fromSensor_(fmt::format("*00{:02}", configuration.get<int>("address"))),
          patience_(fromSeconds(configuration.get("timeout"))) {}

private:
    void start() override {
        pascalsPerUnit_ = 0;
        out().send(toSensor_ + "UN\r\n");
        due_ = now() + 1s;
    }

    void advance() override {
        if (now() >= due_) {
            start();
        }
    }

    Use handle(std::string_view frame) override {
        if (!frame.starts_with(fromSensor_)) {
            return Use::Foreign;
        }
        const std::string_view text = frame.substr(fromSensor_.size());
        if (text.starts_with("UN=")) {
            return readUnit(Fields(text.substr(3)).number(0).value_or(-1));
        }
        const std::optional<double> pressure = Fields(text).number(0);
        if (!pressure || pascalsPerUnit_ == 0) {
            return Use::Skipped;
        }
        due_ = now() + patience_;
        return gauge_.deliver(*pressure * pascalsPerUnit_, out());
    }

    Use readUnit(double unit) {
        if (unit < 0 || unit >= kPascalsPerUnit.size()) {
            return Use::Bad;
        }
        pascalsPerUnit_ = kPascalsPerUnit[static_cast<std::size_t>(unit)];
        identify("Digiquartz");
        if (pascalsPerUnit_ == 0) {
            out().raise("unit", "It is set to a unit of the user's own, so depth is unknown. Set UN to 1 for psi.");
        } else {
            out().clear("unit", "Its unit is known.");
            out().send(toSensor_ + "P4\r\n");
            due_ = now() + patience_;
        }
        return Use::Used;
    }

    void serve(const Request& request) override { gauge_.serve(request, out()); }

    DepthGauge gauge_;
    std::string toSensor_;
    std::string fromSensor_;
    Duration patience_;
    double pascalsPerUnit_ = 0;
    Time due_;
};

} // namespace

DriverKind digiquartzKind() {
    return {"digiquartz", "Paroscientific Digiquartz", 9600,
            joined(DepthGauge::options(),
                   {wholeOption({"address", "Address", "", 1, 98, "The sensor's number on the line."}, 1),
                    timeoutOption(2.5)}),
            construct<Digiquartz>};
}

} // namespace cenote::devices
