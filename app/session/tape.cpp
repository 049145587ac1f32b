#include "app/session/tape.h"

#include <algorithm>

#include "core/navigation/sonar/echo_picking.h"

namespace cenote::session {
namespace {

constexpr std::size_t kMostSweepBeams = 6400;
constexpr Duration kLongestSweep = std::chrono::seconds(60);

} // namespace

Tape::Tape(std::unique_ptr<dive::Source> source)
    : source_(std::move(source)),
      live_(dynamic_cast<control::LiveDive*>(source_.get())),
      present_(source_->description().start - Duration(1)),
      end_(source_->description().end) {}

const dive::Measurement* Tape::at(std::size_t index) {
    while (index >= measurements_.size()) {
        if (exhausted_ || !readOne()) {
            return nullptr;
        }
    }
    return &measurements_[index];
}

bool Tape::extend() {
    if (live_ == nullptr) {
        return false;
    }
    const Time before = std::exchange(present_, live_->advance());
    end_ = std::max(end_, present_);
    return present_ > before;
}

bool Tape::readOne() {
    std::optional<dive::Measurement> next;
    try {
        next = source_->next();
    } catch (const Error& error) {
        failure_ = error.what();
    }
    if (!next) {
        if (live_ == nullptr) {
            exhausted_ = true;
            end_ = measurements_.empty() ? description().start : measurements_.back().time;
        }
        return false;
    }
    if (const auto* scan = std::get_if<dive::ScanReading>(&next->reading)) {
        scans_.push_back({measurements_.size(), navigation::pickEcho(*scan)});
    }
    end_ = std::max(end_, next->time);
    measurements_.push_back(std::move(*next));
    return true;
}

Warnings Tape::warnings() const {
    Warnings all = source_->warnings();
    if (failure_) {
        all.push_back(*failure_);
    }
    return all;
}

Sweep Tape::sweepBefore(std::size_t index, const Mounting& sonar) const {
    Sweep sweep;
    const Rotation<BodyFrame, SensorFrame> toBody = sonar.rotation();
    Angle turned;
    for (auto scan = std::ranges::lower_bound(scans_, index, {}, &Scan::index); scan != scans_.begin();) {
        const dive::Measurement& measurement = measurements_[(--scan)->index];
        dive::ScanReading beam = std::get<dive::ScanReading>(measurement.reading);
        const BodyVector direction = toBody * directionOf<SensorFrame>(beam.angle);
        beam.angle = radians(std::atan2(direction.y(), direction.x()));
        if (!sweep.beams.empty()) {
            turned += radians(std::abs((beam.angle - sweep.beams.back().angle).wrapped().radians()));
        }
        if (turned > degrees(359.99) || sweep.beams.size() == kMostSweepBeams ||
            measurements_[index - 1].time - measurement.time > kLongestSweep) {
            break;
        }
        sweep.beams.push_back(std::move(beam));
        sweep.echoes.push_back(scan->echo);
    }
    std::ranges::reverse(sweep.beams);
    std::ranges::reverse(sweep.echoes);
    return sweep;
}

} // namespace cenote::session
