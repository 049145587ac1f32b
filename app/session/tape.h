#pragma once

#include <deque>
#include <memory>

#include "core/control/live_dive.h"

namespace cenote::session {

/// The latest turn of a scanning sonar, oldest beam first. Angles are from the vehicle's bow.
struct Sweep {
    std::vector<dive::ScanReading> beams;
    std::vector<std::optional<double>> echoes; ///< The range picked in each beam.
};

/// Keeps what a source has given, so that it can be played again. Reads no further ahead than it is asked to.
class Tape {
public:
    explicit Tape(std::unique_ptr<dive::Source> source);

    /// Null beyond the end, or beyond a live dive's present. A source that fails ends the tape there, with a warning.
    const dive::Measurement* at(std::size_t index);

    /// Null unless the source is one.
    [[nodiscard]] control::LiveDive* live() const { return live_; }

    /// Up to here, at() gives every measurement that there will be.
    [[nodiscard]] Time present() const { return live_ != nullptr ? present_ : end_; }

    /// Lets a live dive go on a little. False if its present has not moved.
    bool extend();

    [[nodiscard]] const dive::Description& description() const { return source_->description(); }

    /// Of a live dive, a forecast.
    [[nodiscard]] Time end() const { return live_ != nullptr && live_->over() ? present_ : end_; }
    [[nodiscard]] Warnings warnings() const;
    [[nodiscard]] std::vector<TimedPose> truth() const { return source_->truth(); }

    /// The sweep that ends just before measurement `index`.
    [[nodiscard]] Sweep sweepBefore(std::size_t index, const Mounting& sonar) const;

private:
    struct Scan {
        std::size_t index;
        std::optional<double> echo;
    };

    bool readOne();

    std::unique_ptr<dive::Source> source_;
    control::LiveDive* live_;
    Time present_;
    std::deque<dive::Measurement> measurements_;
    std::vector<Scan> scans_;
    Time end_;
    bool exhausted_ = false;
    std::optional<std::string> failure_;
};

} // namespace cenote::session
