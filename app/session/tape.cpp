#include "app/session/tape.h"

#include <algorithm>

#include "app/session/live/connection.h"
#include "core/formats/recording/recording.h"

namespace cenote::session {
namespace {

constexpr std::size_t kMostSweepBeams = 6400;
constexpr Duration kLongestSweep = std::chrono::seconds(60);

} // namespace

Tape::Tape(std::unique_ptr<dive::Source> source)
    : source_(std::move(source)),
      live_(dynamic_cast<control::LiveDive*>(source_.get())),
      connection_(dynamic_cast<Connection*>(source_.get())),
      recording_(dynamic_cast<formats::recording::Recording*>(source_.get())),
      following_(recording_ != nullptr && recording_->growing()),
      picker_(source_->description().vehicle),
      present_(source_->description().start - Duration(1)),
      end_(source_->description().end) {}

const dive::Measurement* Tape::at(std::size_t index) {
    while (index >= forgotten_ + measurements_.size()) {
        if (exhausted_ || !readOne()) {
            return nullptr;
        }
    }
    return &kept(index);
}

bool Tape::extend() {
    const Time before = present();
    if (live_ != nullptr) {
        present_ = live_->advance();
    } else if (following_) {
        recording_->catchUp();
        following_ = recording_->growing();
        present_ = recording_->settledUntil();
        end_ = std::max(end_, description().end);
    } else {
        return false;
    }
    end_ = std::max(end_, present_);
    return present() > before;
}

void Tape::forgetBefore(std::size_t index) {
    for (; forgotten_ < index && kept(index - 1).time - measurements_.front().time > kLongestSweep; ++forgotten_) {
        measurements_.pop_front();
    }
    while (!scans_.empty() && scans_.front().index < forgotten_) {
        scans_.pop_front();
    }
}

bool Tape::readOne() {
    std::optional<dive::Measurement> next;
    try {
        next = source_->next();
    } catch (const Error& error) {
        failure_ = error.what();
    }
    if (!next) {
        if (live_ == nullptr && !following_) {
            exhausted_ = true;
            end_ = measurements_.empty() ? description().start : measurements_.back().time;
        }
        return false;
    }
    const std::optional<double> echo = picker_.take(next->reading);
    if (std::holds_alternative<dive::ScanReading>(next->reading)) {
        scans_.push_back({forgotten_ + measurements_.size(), echo});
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
        const dive::Measurement& measurement = kept((--scan)->index);
        dive::ScanReading beam = std::get<dive::ScanReading>(measurement.reading);
        const BodyVector direction = toBody * directionOf<SensorFrame>(beam.angle);
        beam.angle = radians(std::atan2(direction.y(), direction.x()));
        if (!sweep.beams.empty()) {
            turned += radians(std::abs((beam.angle - sweep.beams.back().angle).wrapped().radians()));
        }
        if (turned > degrees(359.99) || sweep.beams.size() == kMostSweepBeams ||
            kept(index - 1).time - measurement.time > kLongestSweep) {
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
