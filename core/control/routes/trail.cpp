#include "core/control/routes/trail.h"

namespace cenote::control {

void Trail::extend(const WorldVector& place) {
    while (places_.size() > 1 && (place - places_[places_.size() - 2]).norm() < spacing_) {
        places_.pop_back();
    }
    if (places_.empty() || (place - places_.back()).norm() >= spacing_) {
        places_.push_back(place);
    }
}

} // namespace cenote::control
