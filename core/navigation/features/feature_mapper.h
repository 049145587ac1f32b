#pragma once

#include "core/foundation/cloned.h"
#include "core/navigation/features/atlas.h"
#include "core/navigation/features/feature_tracker.h"

namespace cenote::navigation {

/// Maps point targets into an atlas. When the features that should be in view keep not being seen, the position is
/// lost: the atlas is left alone, and a scout's map is built afresh until its pattern is found in the atlas.
class FeatureMapper final : public Mapper {
public:
    FeatureMapper(const MapperStart& start, std::unique_ptr<Atlas> atlas);

    void step(Leg leg, bool maps, EventLog& events) override;
    void place(const Gaussian& belief) override;
    void search() override;

    [[nodiscard]] Gaussian belief() const override;
    [[nodiscard]] Quality quality() const override;
    void describe(Snapshot& snapshot) const override;
    [[nodiscard]] Survey survey() const override;
    [[nodiscard]] std::unique_ptr<Mapper> clone() const override { return std::make_unique<FeatureMapper>(*this); }

private:
    struct Scout {
        FeatureMap map; ///< In the world's axes.
        bool mayGiveUp; ///< False when the position was forgotten altogether.
        std::size_t looks = 0;
    };

    void follow(Leg& leg, bool maps, EventLog& events);
    void scout(Leg& leg, EventLog& events);
    void resume(const Gaussian& belief);

    Gaussian start_;
    Cloned<Atlas> atlas_;
    FeatureTracker tracker_;
    std::optional<Scout> scout_;
    std::shared_ptr<const Gaussian> reset_; ///< Where the vehicle was found again, for the next leg.
    History<Leg> legs_;
    std::vector<Association> associations_;
};

} // namespace cenote::navigation
