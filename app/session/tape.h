#pragma once

#include <deque>
#include <memory>

#include "core/dive/source.h"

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

    /// Null beyond the end. A source that fails ends the tape there, with a warning.
    const dive::Measurement* at(std::size_t index);

    [[nodiscard]] const dive::Description& description() const { return source_->description(); }
    [[nodiscard]] Time end() const { return end_; }
    [[nodiscard]] Warnings warnings() const;
    [[nodiscard]] std::vector<TimedPose> truth() const { return source_->truth(); }

    /// The sweep that ends just before measurement `index`.
    [[nodiscard]] Sweep sweepBefore(std::size_t index, const Mounting& sonar) const;

private:
    struct Scan {
        std::size_t index;
        std::optional<double> echo;
    };

    void readOne();

    std::unique_ptr<dive::Source> source_;
    std::deque<dive::Measurement> measurements_;
    std::vector<Scan> scans_;
    Time end_;
    bool exhausted_ = false;
    std::optional<std::string> failure_;
};

} // namespace cenote::session
