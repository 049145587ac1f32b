#include "core/control/routes/tether.h"

#include <utility>

namespace cenote::control {
namespace {

/// A longer stretch is not looked along again; a bend is left at its end.
constexpr double kLongestSpan = 200; ///< In strides.

bool isOpen(const WorldVector& from, const WorldVector& to, const Waters& waters) {
    const double strides = (to - from).norm() / waters.stride();
    if (strides <= 2 || strides > kLongestSpan) {
        return strides <= 2;
    }
    const Waters::Passage passage = waters.along(from, to);
    return passage.known && passage.room >= waters.stride() / 2;
}

} // namespace

void Tether::follow(const Pose& pose, const Waters& waters) {
    if (bends_.empty()) {
        bends_.push_back(pose.position);
        checked_ = pose.position;
        pose_ = pose;
    }
    twist_ += (pose.attitude.yaw - pose_.attitude.yaw).wrapped();
    pose_ = pose;
    if ((pose.position - checked_).norm() < waters.stride() / 2) {
        return;
    }
    if (!isOpen(bends_.back(), pose.position, waters)) {
        bends_.push_back(checked_);
    }
    checked_ = pose.position;

    // The last bend slides towards the vehicle for as long as the tether behind it sweeps only open water. So it can
    // never pass through rock.
    for (int slide = 0; slide < 4 && bends_.size() > 1; ++slide) {
        const WorldVector gap = pose.position - bends_.back();
        const double share = std::min(1.0, waters.stride() / std::max(gap.norm(), 1e-9));
        const WorldVector slid = bends_.back() + gap * share;
        if (!isOpen(bends_[bends_.size() - 2], slid, waters)) {
            break;
        }
        bends_.back() = slid;
        if (share == 1) {
            bends_.pop_back();
        }
    }
}

double Tether::paidOut() const {
    double length = 0;
    for (std::size_t bend = 0; bend < bends_.size(); ++bend) {
        length += ((bend + 1 < bends_.size() ? bends_[bend + 1] : pose_.position) - bends_[bend]).norm();
    }
    return length;
}

} // namespace cenote::control
