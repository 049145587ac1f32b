#pragma once

#include "core/navigation/chart/cartographer.h"
#include "core/navigation/estimator.h"
#include "core/navigation/filter/particle_budget.h"
#include "core/navigation/health/beam_watch.h"
#include "core/navigation/health/position_watch.h"

namespace cenote::navigation {

/// Everything that depends on the map: the particle filter, the chart, and the doubt of whether the two agree.
/// It works frame by frame, in the mode that it is given.
class Slam {
public:
    /// All that happened since the previous frame.
    struct Input {
        Frame frame;
        Motion motion;
        std::vector<Observation> observations;
        dive::Mode mode = dive::Mode::Slam;
        bool failing = false; ///< A sensor has failed, and more particles are wanted.
    };

    Slam(const dive::VehicleProfile& vehicle, const dive::Settings& settings,
         const std::optional<map::EvidenceGrid>& prior);

    void step(const Input& input, EventLog& events);

    /// Brings the chart up to the last frame.
    void flush(EventLog& events);

    void configure(const dive::Settings& settings, EventLog& events);
    void setPlace(const Gaussian& belief, EventLog& events);
    void setPrior(const map::EvidenceGrid& prior, EventLog& events);
    void forgetPlace(EventLog& events);
    void shareCounts(const std::shared_ptr<ParticleCounts>& counts) { counts_ = counts; }

    /// Relative to the map.
    [[nodiscard]] const Gaussian& belief() const { return belief_; }

    /// What the belief leaves out, on each horizontal axis: the map's drift or, when lost, its whole extent.
    [[nodiscard]] double mapVariance() const;

    [[nodiscard]] Survey survey() const;

    [[nodiscard]] const map::EvidenceGrid& map() const { return cartographer_.chart().current(); }
    [[nodiscard]] bool hasPrior() const { return cartographer_.hasPrior(); }
    [[nodiscard]] bool hasMatched() const { return hasMatched_; }
    [[nodiscard]] const std::vector<Family>& families() const { return filter_.families(); }
    [[nodiscard]] const PositionWatch& watch() const { return watch_; }
    [[nodiscard]] const BeamWatch& beams() const { return beams_; }
    [[nodiscard]] const FilterLoad& load() const { return load_; }

private:
    void enterMode(dive::Mode mode);
    void predictAndWeigh(const Input& input);
    void resampleAndUpdate(EventLog& events);
    void keepWithinMemory(EventLog& events);
    void shareChartWithFamilies();

    void doubtPlace(PositionWatch::Standing standing, const PositionWatch::Doubt& doubt);
    void takeVerdicts(const std::vector<Verdict>& verdicts, EventLog& events);
    void search(EventLog& events);
    void restart(const Gaussian& belief, bool pathFollows);

    [[nodiscard]] int particleCount() const;
    [[nodiscard]] bool drawsMap() const;
    [[nodiscard]] bool isTooRoughToMatch() const;
    [[nodiscard]] double matchingReach() const;

    dive::Settings settings_;
    double rangeNoise_;
    dive::Mode mode_ = dive::Mode::DeadReckoning;
    bool failing_ = false;
    bool hasMatched_ = false;
    Time now_;

    Cartographer cartographer_;
    ScanWindow window_;
    ParticleFilter filter_;
    ParticleBudget budget_;
    std::shared_ptr<ParticleCounts> counts_;
    Gaussian belief_;
    FilterLoad load_;

    PositionWatch watch_;
    BeamWatch beams_;
    std::size_t doubtedSince_ = 0; ///< A frame.
    std::size_t pingsInDoubt_ = 0;
    double lostVariance_ = 0;
};

} // namespace cenote::navigation
