#pragma once

#include <deque>
#include <memory>

#include "core/control/live_dive.h"
#include "core/navigation/sonar/echo_picking.h"

namespace cenote::formats::recording {
class Recording;
}

namespace cenote::session {

class Connection;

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

    // Each is null unless the source is one.
    [[nodiscard]] control::LiveDive* live() const { return live_; }
    [[nodiscard]] Connection* connection() const { return connection_; }
    [[nodiscard]] const formats::recording::Recording* recording() const { return recording_; }

    /// Whether the source is a recording that is still being written.
    [[nodiscard]] bool following() const { return following_; }

    /// Whether extend() may yet bring more.
    [[nodiscard]] bool growing() const { return following_ || (live_ != nullptr && !live_->over()); }

    /// Up to here, at() gives every measurement that there will be.
    [[nodiscard]] Time present() const { return live_ != nullptr || following_ ? present_ : end_; }

    /// Lets a live dive go on a little, or reads what a recording has gained. False if the present has not moved.
    bool extend();

    /// Gives up what comes before measurement `index`, but for the sweep that ends there.
    void forgetBefore(std::size_t index);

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
    [[nodiscard]] const dive::Measurement& kept(std::size_t index) const { return measurements_[index - forgotten_]; }

    std::unique_ptr<dive::Source> source_;
    control::LiveDive* live_;
    Connection* connection_;
    formats::recording::Recording* recording_;
    bool following_;
    navigation::EchoPicker picker_;
    Time present_;
    std::size_t forgotten_ = 0;
    std::deque<dive::Measurement> measurements_;
    std::deque<Scan> scans_;
    Time end_;
    bool exhausted_ = false;
    std::optional<std::string> failure_;
};

} // namespace cenote::session
