#pragma once

#include "core/navigation/features/joint_compatibility.h"
#include "core/navigation/landmarks/mapper.h"

namespace cenote::navigation {

/// What the sightings so far say of the sonar that gives them, since no profile does: how far and how wide it sees,
/// how often it comes back to a target, and whether it is noisier than stated.
class SonarModel {
public:
    explicit SonarModel(const dive::VehicleProfile::Noise& noise);

    /// Takes each leg that has sightings.
    void learn(const Leg& leg);

    /// Takes each pairing of a sighting with a confirmed feature.
    void learnNoise(const Pairing& pairing);

    /// Takes the time between two sightings that are likely to be of one target.
    void learnPeriod(Duration unseen);

    [[nodiscard]] std::size_t looks() const { return looks_; }

    /// Of range and bearing.
    [[nodiscard]] Eigen::Vector2d variance() const { return stated_.cwiseProduct(excess_); }
    [[nodiscard]] Eigen::Vector2d varianceOf(const Sighting& sighting) const {
        return variance() + sighting.addedVariance;
    }

    /// Zero until something has been seen.
    [[nodiscard]] double reach() const { return reach_; }

    /// The usual time between two sightings of one target.
    [[nodiscard]] Duration period() const { return period_; }

    /// Of one look's sightings, for each metre and radian.
    [[nodiscard]] double density() const;

    /// Whether a target there is well inside the view. The bearing is from the bow.
    [[nodiscard]] bool sees(double range, Angle bearing) const;

private:
    static constexpr std::size_t kSectors = 36;

    /// The latest values of something.
    struct Recent {
        /// True when it is time to take a quantile again.
        bool add(double value);
        [[nodiscard]] double quantile(double share) const;

        std::vector<double> values;
        std::size_t count = 0;
    };

    static std::size_t sectorOf(Angle bearing);

    Eigen::Vector2d stated_;
    Eigen::Vector2d excess_ = Eigen::Vector2d::Ones();
    Recent ranges_;
    Recent gaps_;
    double reach_ = 0;
    Duration period_;
    std::array<std::size_t, kSectors> sightingsBySector_{};
    std::size_t looks_ = 0;
};

} // namespace cenote::navigation
