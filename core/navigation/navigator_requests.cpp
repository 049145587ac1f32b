// The part of Navigator that does what the operator asks.

#include <fmt/format.h>
#include <tbb/info.h>

#include "core/foundation/error.h"
#include "core/navigation/navigator.h"

namespace cenote::navigation {

void Navigator::apply(const Request& request) {
    std::visit([this](const auto& own) { carryOut(own); }, request);
}

void Navigator::carryOut(const dive::Settings& settings) {
    dive::validate(settings);
    if (settings.mode == dive::Mode::Localize && slam_.map().empty()) {
        throw Error("localizing needs a map: give a prior map, or build one with SLAM first");
    }
    if (!threads_ || settings.threads != settings_.threads) {
        const int cores = tbb::info::default_concurrency();
        threads_ = std::make_shared<tbb::task_arena>(settings.threads > 0 ? std::min(settings.threads, cores) : cores);
    }
    reckoner_.noteChange(settings_, settings);
    settings_ = settings;
    slam_.configure(settings, reckoner_.events());
    warnIfResolutionIsIgnored();
}

void Navigator::carryOut(const SetPose& pose) {
    reckoner_.accept(pose);
    moveTo(pose);
}

void Navigator::carryOut(const SearchMap& /*search*/) {
    if (slam_.map().empty()) {
        throw Error("there is no map to search");
    }
    reckoner_.events().note(reckoner_.now(), Event::Topic::Position, "Searching the whole map for the vehicle.");
    slam_.forgetPlace(reckoner_.events());
}

void Navigator::carryOut(const SetPrior& prior) {
    if (prior.map.empty()) {
        throw Error("the prior map is empty");
    }
    reckoner_.events().note(reckoner_.now(), Event::Topic::Position, "The map was replaced by a prior map.");
    slam_.setPrior(prior.map, reckoner_.events());
    warnIfResolutionIsIgnored();
}

void Navigator::moveTo(const SetPose& pose) {
    slam_.setPlace(reckoner_.moveTo(pose, slam_.belief()), reckoner_.events());
}

void Navigator::warnIfResolutionIsIgnored() {
    if (reckoner_.started() && slam_.hasPrior() && settings_.resolution > 0 &&
        settings_.resolution != slam_.map().resolution()) {
        reckoner_.events().warnOnce(
            reckoner_.now(), Event::Topic::Input,
            fmt::format("Cells stay {:g} m wide, as in the prior map.", slam_.map().resolution()));
    }
}

} // namespace cenote::navigation
