#include "core/navigation/slam.h"

#include <fmt/format.h>
#include <tbb/parallel_invoke.h>

#include "core/navigation/filter/resampling.h"

namespace cenote::navigation {
namespace {

using dive::Mode;

constexpr std::size_t kFramesPerMemoryCheck = 16;

template <class Work>
double millisecondsFor(const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

} // namespace

Slam::Slam(const dive::VehicleProfile& vehicle, const dive::Settings& settings,
           const std::optional<map::EvidenceGrid>& prior)
    : settings_(settings),
      rangeNoise_(vehicle.noise.range),
      cartographer_(prior, settings.resolution),
      filter_(startingBelief(vehicle), map(), settings.seed),
      belief_(filter_.belief()) {
    filter_.setWeighting(settings.weighting);
    if (prior) {
        doubtPlace(PositionWatch::Standing::Unconfirmed, {.mayBeOffMap = settings.mode == Mode::Slam});
    }
}

void Slam::step(const Input& input, EventLog& events) {
    now_ = input.frame.time;
    failing_ = input.failing;
    rangeNoise_ = input.frame.ping ? input.frame.ping->rangeNoise : rangeNoise_;
    enterMode(input.mode);
    if (input.frame.ping && cartographer_.chooseResolution(*input.frame.ping)) {
        shareChartWithFamilies();
    }

    window_.advance(input.motion, belief_, input.frame.ping);

    std::vector<Verdict> verdicts;
    tbb::parallel_invoke([&] { verdicts = cartographer_.drawQueued(); }, [&] { predictAndWeigh(input); });
    belief_ = filter_.belief();
    takeVerdicts(verdicts, events);

    cartographer_.append(input.frame, drawsMap());
    if (input.frame.ping && mode_ != Mode::DeadReckoning) {
        hasMatched_ = true;
        budget_.review(settings_, filter_, now_, events);
        search(events);
    }
    resampleAndUpdate(events);
}

void Slam::flush(EventLog& events) {
    takeVerdicts(cartographer_.drawQueued(), events);
}

void Slam::configure(const dive::Settings& settings, EventLog& events) {
    flush(events);
    const dive::Settings before = std::exchange(settings_, settings);
    filter_.setSeed(settings.seed);
    if (settings.weighting != before.weighting) {
        filter_.setWeighting(settings.weighting);
        restart(belief_, true);
    }
    if (settings.memoryMb != before.memoryMb) {
        budget_.limitMaps(std::nullopt);
    }
    if (settings.resolution != before.resolution && settings.resolution > 0 && !hasPrior()) {
        cartographer_.redraw(settings.resolution, filter_.bestPath());
        shareChartWithFamilies();
    }
}

Survey Slam::survey() const {
    const std::vector<Placement> path = filter_.bestPath();
    const std::vector<Frame> frames = cartographer_.logbook().frames().all();
    Survey survey{.map = cartographer_.drawnAlong(path)};
    survey.track.reserve(frames.size());
    for (std::size_t index = 0; index < frames.size(); ++index) {
        survey.track.push_back({frames[index].time, path[index].poseWith(frames[index].attitude)});
    }
    return survey;
}

/// Dead reckoning is one Kalman filter, and the other modes are a cloud. Either is made from the other's mean and
/// covariance, so the pose does not jump.
void Slam::enterMode(Mode mode) {
    const Mode before = std::exchange(mode_, mode);
    if ((before == Mode::DeadReckoning) == (mode == Mode::DeadReckoning)) {
        return;
    }
    restart(belief_, true);
    if (before == Mode::DeadReckoning && !map().empty() && !watch_.lost() && isTooRoughToMatch()) {
        doubtPlace(PositionWatch::Standing::Unconfirmed, {.needsSearch = true, .mayBeOffMap = mode == Mode::Slam});
    }
}

void Slam::predictAndWeigh(const Input& input) {
    const Deadline deadline = ParticleBudget::deadline(settings_, load_);
    load_.predictMs = millisecondsFor([&] {
        filter_.predict(Transition(input.motion));
        for (const Observation& observation : input.observations) {
            filter_.observe(observation);
        }
    });
    if (mode_ == Mode::DeadReckoning || watch_.needsSearch()) {
        load_.weighed = 0;
        load_.weighMs = 0;
    } else if (input.frame.ping) {
        const std::size_t frame = cartographer_.logbook().size();
        const auto recalled = counts_ ? counts_->familiesAt(frame) : std::nullopt;
        load_.weighMs = millisecondsFor(
            [&] { load_.weighed = filter_.weigh(*input.frame.ping, window_.form(), deadline, recalled); });
        if (counts_ && deadline) {
            counts_->note({frame, now_, families().size(), load_.weighed});
        }
    }
    load_.effectiveCount = filter_.effectiveCount();
}

void Slam::resampleAndUpdate(EventLog& events) {
    const int count = particleCount();
    load_.resampleMs = millisecondsFor([&] { filter_.resample(count); });
    // Drawing comes before copying, so that a ping is drawn once for all the heirs of a family.
    load_.updateMs = millisecondsFor([&] { filter_.update(cartographer_.logbook(), watch_.tracking()); });
    const auto survivors = static_cast<int>(families().size());
    load_.resampleMs += millisecondsFor([&] { filter_.regroup(budget_.maps(settings_, count)); });
    load_.maps = static_cast<int>(families().size());
    load_.mapsCopied = std::max(load_.maps - survivors, 0);

    cartographer_.queue({.placement = Placement::of(belief_.mean),
                         .relativeVariance = belief_.covariance.topLeftCorner<2, 2>().trace() / 2,
                         .judged = mode_ != Mode::DeadReckoning});
    if (cartographer_.logbook().size() % kFramesPerMemoryCheck == 1) {
        keepWithinMemory(events);
    }
}

void Slam::keepWithinMemory(EventLog& events) {
    const std::size_t budget = static_cast<std::size_t>(settings_.memoryMb) << 20U;
    load_.mapBytes = map().bytesWithRelatives();
    if (load_.mapBytes <= budget) {
        return;
    }
    // The quick count takes in what checkpoints and displays hold, which is not ours to answer for.
    std::vector<map::EvidenceGrid> grids{map(), cartographer_.chart().settled()};
    for (const Family& family : families()) {
        grids.push_back(family.walls);
    }
    load_.mapBytes = map::EvidenceGrid::bytesOf(grids);
    if (load_.mapBytes <= budget) {
        return;
    }
    const auto topic = Event::Topic::Budget;
    const std::string cause = fmt::format("The maps have outgrown their {} MB", settings_.memoryMb);
    grids.resize(3);
    if (families().size() > 1 && map::EvidenceGrid::bytesOf(grids) < budget / 10 * 9) {
        const std::size_t maps = families().size() / 2;
        budget_.limitMaps(maps);
        filter_.regroup(maps);
        events.warn(now_, topic, fmt::format("{}, so the particles now share {} of them.", cause, maps));
    } else {
        flush(events);
        cartographer_.coarsen();
        shareChartWithFamilies();
        events.warn(now_, topic, fmt::format("{}, so cells are now {:g} m wide.", cause, map().resolution()));
    }
}

void Slam::shareChartWithFamilies() {
    filter_.setWalls(map(), cartographer_.logbook().size());
}

void Slam::restart(const Gaussian& belief, bool pathFollows) {
    filter_.restart(belief, particleCount(), pathFollows);
    belief_ = belief;
}

int Slam::particleCount() const {
    return mode_ == Mode::DeadReckoning ? 1 : budget_.count(settings_, failing_);
}

/// Dead reckoning draws a map too, but never over a better one.
bool Slam::drawsMap() const {
    const bool wanted = mode_ == Mode::Slam || (mode_ == Mode::DeadReckoning && !hasMatched_ && !hasPrior());
    return wanted && watch_.tracking() && !watch_.uneasy();
}

} // namespace cenote::navigation
