#include <Eigen/Geometry>
#include <fmt/format.h>

#include "core/devices/kinds.h"
#include "core/devices/parts/basic_driver.h"
#include "core/devices/text/sentences.h"

namespace cenote::devices {
namespace {

/// It takes whichever attitude sentence the unit is set to send, and sets one only if none comes.
class VectorNav final : public BasicDriver {
public:
    explicit VectorNav(const Configuration& configuration)
        : BasicDriver(examineSentence, configuration),
          declination_(degrees(configuration.get("declination"))),
          rate_(configuration.get<int>("rate")) {}

private:
    static constexpr Duration kPatience = 1500ms;

    void start() override {
        out().send(sentenceOf("VNRRG,01"));
        due_ = now() + kPatience;
    }

    void advance() override {
        if (now() >= due_) {
            out().send(sentenceOf("VNWRG,06,14"));
            out().send(sentenceOf(fmt::format("VNWRG,07,{}", rate_)));
            start();
        }
    }

    Use handle(std::string_view frame) override {
        const Fields fields(frame);
        if (!fields[0].starts_with("$VN")) {
            return Use::Foreign;
        }
        const std::string_view type = sentenceType(fields);
        if (type == "YPR" || type == "YMR" || type == "YBA" || type == "YIA") {
            return readAngles(fields, 1);
        }
        if (type == "QTN" || type == "QMR") {
            return readQuaternion(fields);
        }
        if (type == "INS") {
            return readNavigation(fields);
        }
        if (type == "RRG" && fields.number(1) == 1.0 && fields.size() > 2) {
            identify("VectorNav " + printable(fields[2]));
        } else if (type == "ERR") {
            out().noteOnce("It reports error " + printable(fields[1]) + ".");
        }
        return type == "RRG" || type == "WRG" || type == "ERR" ? Use::Used : Use::Skipped;
    }

    Use readAngles(const Fields& fields, std::size_t first) {
        const auto angles = fields.numbers(first, 3);
        if (!angles || std::abs(angles->front()) > 360) {
            return Use::Bad;
        }
        return deliver({degrees((*angles)[2]), degrees((*angles)[1]), degrees((*angles)[0])});
    }

    Use readQuaternion(const Fields& fields) {
        const auto parts = fields.numbers(1, 4);
        if (!parts) {
            return Use::Bad;
        }
        const Eigen::Quaterniond turn(parts->data()); // Both keep w last.
        return std::abs(turn.norm() - 1) < 0.01 ? deliver(Attitude::fromMatrix(turn.normalized().matrix())) : Use::Bad;
    }

    Use readNavigation(const Fields& fields) {
        constexpr unsigned kTracking = 2;
        const Use use = readAngles(fields, 4);
        const auto velocity = fields.numbers(10, 3);
        if (use == Use::Used && velocity && (parseHex(fields[3]).value_or(0) & 3U) >= kTracking) {
            return out().deliver(dive::InertialReading{{(*velocity)[0], (*velocity)[1], (*velocity)[2]}});
        }
        return use;
    }

    Use deliver(Attitude attitude) {
        due_ = now() + kPatience;
        attitude.yaw = (attitude.yaw + declination_).wrapped();
        return out().deliver(dive::AttitudeReading{attitude});
    }

    Angle declination_;
    int rate_;
    Time due_;
};

} // namespace

DriverKind vectorNavKind() {
    // clang-format off
    return {"vectornav", "VectorNav VN-100, 200 or 300", 115'200, {
        realOption({"declination", "Declination", "deg", -180, 180, "Added to its yaw; east is positive."}, 0),
        wholeOption({"rate", "Rate", "Hz", 1, 200, "Asked of a unit that is silent, and assumed of a log."}, 40),
        timeoutOption(2.5)}, construct<VectorNav>};
    // clang-format on
}

} // namespace cenote::devices
