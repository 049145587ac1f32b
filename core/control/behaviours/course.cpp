#include "core/control/behaviours/course.h"

#include <algorithm>

namespace cenote::control {

Course::Course(std::vector<WorldVector> places) : places_(std::move(places)), distances_{0} {
    for (std::size_t index = 1; index < places_.size(); ++index) {
        distances_.push_back(distances_.back() + (places_[index] - places_[index - 1]).norm());
    }
}

void Course::advance(const WorldVector& place, double reach) {
    const double farthest = done_ + reach;
    double nearest = (ahead(0) - place).norm();
    for (std::size_t end = next_; end < places_.size() && distances_[end - 1] <= farthest; ++end) {
        const WorldVector direction((places_[end] - places_[end - 1]).normalized());
        const double start = distances_[end - 1];
        const double along = std::clamp(start + (place - places_[end - 1]).dot(direction), std::max(start, done_),
                                        std::max(done_, std::min(distances_[end], farthest)));
        if (const double off = (places_[end - 1] + direction * (along - start) - place).norm(); off <= nearest) {
            nearest = off;
            done_ = along;
            next_ = end;
        }
    }
}

WorldVector Course::ahead(double distance) const {
    const double along = done_ + distance;
    const auto end = static_cast<std::size_t>(std::ranges::upper_bound(distances_, along) - distances_.begin());
    if (end == places_.size()) {
        return places_.back();
    }
    const double share = (along - distances_[end - 1]) / (distances_[end] - distances_[end - 1]);
    return places_[end - 1] + (places_[end] - places_[end - 1]) * share;
}

std::vector<WorldVector> Course::rest() const {
    std::vector<WorldVector> places{ahead(0)};
    places.insert(places.end(), places_.begin() + static_cast<std::ptrdiff_t>(next_), places_.end());
    return places;
}

} // namespace cenote::control
