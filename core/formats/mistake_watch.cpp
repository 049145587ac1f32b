#include "core/formats/mistake_watch.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace cenote::formats {
namespace {

constexpr int kFewestRowsToJudge = 20;
constexpr double kTurnInRadians = 2 * std::numbers::pi;

/// No compass, DVL or scanning sonar is this slow, but one of up to 200 Hz seems so in milliseconds. Odometry is not
/// judged: real logs have a row of it for each acoustic ping.
constexpr std::chrono::seconds kSlowStep(5);

/// Nor is one this quick, but one of 1 Hz or more seems so in hours, or in a spreadsheet's days.
constexpr std::chrono::microseconds kHastyStep(300);

/// Higher than waves or a pressure sensor's offset explain.
constexpr double kAirborneDepth = -1;

} // namespace

void MistakeWatch::take(Time time, const dive::Reading& reading) {
    using namespace dive;
    const bool comesOften =
        ReadingKinds::of<AttitudeReading, VelocityReading, InertialReading, ScanReading>().has(reading);
    const Duration step = time - std::exchange(latest_, time);
    if (rows_++ > 0 && comesOften) {
        slowRows_ += step >= kSlowStep ? 1 : 0;
        hastyRows_ += step > Duration::zero() && step < kHastyStep ? 1 : 0;
    }
    if (const auto* depth = std::get_if<DepthReading>(&reading); depth && depth->depth < kAirborneDepth) {
        ++airborneRows_;
    } else if (const auto* attitude = std::get_if<AttitudeReading>(&reading)) {
        takeAngle(attitude->attitude.yaw);
    } else if (const auto* scan = std::get_if<ScanReading>(&reading)) {
        takeAngle(scan->angle);
    } else if (const auto* feature = std::get_if<FeatureReading>(&reading)) {
        widestBearing_ = std::max(widestBearing_, std::abs(feature->bearing.degrees()));
    } else if (const auto* contact = std::get_if<ContactReading>(&reading)) {
        widestBearing_ = std::max(widestBearing_, std::abs(contact->azimuth.degrees()));
    }
}

void MistakeWatch::takeAngle(Angle angle) {
    const double number = angle.wrapped().degrees();
    if (angles_++ == 0) {
        leastAngle_ = greatestAngle_ = lastAngle_ = number;
    }
    leastAngle_ = std::min(leastAngle_, number);
    greatestAngle_ = std::max(greatestAngle_, number);
    angleSteps_ += std::abs(std::remainder(number - std::exchange(lastAngle_, number), kTurnInRadians));
}

/// Read as radians, the angles sweep a quarter turn or more. A compass that points north has small values too, but
/// its noise jumps about among them.
bool MistakeWatch::looksLikeRadians() const {
    constexpr double kRounding = 0.02;
    constexpr double kFewestStepsInSweep = 20;
    const double sweep = greatestAngle_ - leastAngle_;
    return std::max({-leastAngle_, greatestAngle_, sweep}) < kTurnInRadians + kRounding && sweep > kTurnInRadians / 4 &&
           angleSteps_ / angles_ < sweep / kFewestStepsInSweep;
}

std::vector<std::string> MistakeWatch::suspicions() const {
    std::vector<std::string> found;
    if (rows_ < kFewestRowsToJudge) {
        return found;
    }
    if (slowRows_ > rows_ / 2) {
        found.emplace_back("most rows are 5 s or more apart; times must be in seconds, not milliseconds");
    }
    // A clock that stamps rows as they arrive can put most of them in bursts.
    if (hastyRows_ > rows_ - rows_ / 20 - 2) {
        found.emplace_back("nearly all rows are under 0.3 ms apart; times must be in seconds, not hours or days");
    }
    if (airborneRows_ > rows_ / 2) {
        found.emplace_back("most depths are above the surface; depth must be positive downwards");
    }
    if (looksLikeRadians() || (widestBearing_ > 0 && widestBearing_ < kTurnInRadians)) {
        found.emplace_back("no angle is beyond 6.3; angles must be in degrees, not radians");
    }
    return found;
}

} // namespace cenote::formats
