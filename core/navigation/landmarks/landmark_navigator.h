#pragma once

#include "core/foundation/cloned.h"
#include "core/navigation/landmarks/lookout.h"
#include "core/navigation/reckoner.h"

namespace cenote::navigation {

/// The methods that map features or beacons. It makes a Leg of each frame, and hands that to the method's Mapper.
/// Every member is a value, so a copy is a checkpoint.
class LandmarkNavigator final : public Estimator {
public:
    /// Carries on from where `reckoner` is.
    LandmarkNavigator(const dive::VehicleProfile& vehicle, const dive::Settings& settings, dive::Method method,
                      Reckoner reckoner, std::unique_ptr<Mapper> mapper);

    void take(const dive::Measurement& measurement) override;
    void apply(const Request& request) override;
    void finish() override;
    void shareCounts(const std::shared_ptr<ParticleCounts>& /*counts*/) override {}

    [[nodiscard]] Snapshot snapshot() const override;
    [[nodiscard]] Survey survey() const override;
    [[nodiscard]] std::unique_ptr<Estimator> clone() const override {
        return std::make_unique<LandmarkNavigator>(*this);
    }

private:
    void closeFrame();
    void dropWhatIsNotUsed(Leg& leg);
    void moveTo(const SetPose& pose);
    [[nodiscard]] dive::Mode mode() const;
    [[nodiscard]] Estimate estimate() const;

    dive::Settings settings_;
    dive::Method method_;
    Eigen::Vector2d start_;
    double rangeScale_; ///< One sigma of the error that stretches the whole map, unseen.

    Reckoner reckoner_;
    std::size_t framesBefore_; ///< Those that the mapper has not seen.
    Lookout lookout_;
    Cloned<Mapper> mapper_;
    Gaussian belief_;
    std::shared_ptr<const Gaussian> reset_;
    std::size_t looks_ = 0;
    double lookMs_ = 0;
};

} // namespace cenote::navigation
