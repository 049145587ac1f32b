#include "core/control/routes/route_search.h"

#include <utility>

namespace cenote::control {
namespace {

using map::Cell;

constexpr double kBlocked = std::numeric_limits<double>::infinity();

/// The way found is at most this many times dearer than the best, and is found far sooner.
constexpr double kGreed = 1.6;

constexpr double kUnknownToll = 0.5;
constexpr double kTightToll = 8;

/// The lattice places that one call may look up in the map, and that a search may before it gives up.
constexpr std::size_t kPlacesAtOnce = 400;
constexpr std::size_t kMostKnownPlaces = 400'000;
constexpr std::size_t kMostPlacesAnywhere = 100'000;

/// Takes the lattice's corners off.
void smooth(std::vector<WorldVector>& route) {
    for (int pass = 0; pass < 2; ++pass) {
        const std::vector<WorldVector> rough = route;
        for (std::size_t index = 1; index + 1 < route.size(); ++index) {
            route[index] = (rough[index - 1] + rough[index] * 2 + rough[index + 1]) / 4;
        }
    }
}

} // namespace

RouteSearch::Rules RouteSearch::Rules::of(const dive::VehicleProfile& vehicle, const WorldVector& start,
                                          const WorldVector& goal) {
    return {.level = vehicle.beams.empty(),
            .shallowest = std::min({start.z(), goal.z(), vehicle.hullRadius}),
            .deepest = std::max(start.z(), vehicle.limits.depth)};
}

std::size_t RouteSearch::Hash::operator()(Cell cell) const {
    constexpr std::size_t kMixer = 0x9E3779B97F4A7C15U;
    return ((static_cast<std::size_t>(cell.x) * kMixer + cell.y) * kMixer + cell.z) * kMixer >> 16U;
}

RouteSearch::RouteSearch(Waters waters, const WorldVector& start, const WorldVector& goal, Rules rules)
    : waters_(std::move(waters)), start_(start), goal_(goal), rules_(std::move(rules)) {
    nodes_[{}].cost = 0;
    open_.emplace(0, Cell());
}

RouteSearch::State RouteSearch::proceed() {
    const std::size_t most = rules_.knownWaterOnly ? kMostKnownPlaces : kMostPlacesAnywhere;
    for (const std::size_t enough = nodes_.size() + kPlacesAtOnce; nodes_.size() < enough;) {
        if (open_.empty() || nodes_.size() > most) {
            return State::Failed;
        }
        last_ = open_.top().second;
        open_.pop();
        if (leftFrom(placeOf(last_)) <= waters_.stride()) {
            return State::Found;
        }
        if (Node& node = nodes_[last_]; !std::exchange(node.settled, true)) {
            expand(last_, node.cost);
        }
    }
    return State::Searching;
}

std::optional<std::vector<WorldVector>> RouteSearch::finish() {
    State state = State::Searching;
    while (state == State::Searching) {
        state = proceed();
    }
    return state == State::Found ? std::optional(route()) : std::nullopt;
}

void RouteSearch::expand(Cell cell, double cost) {
    for (int neighbour = 0; neighbour < 27; ++neighbour) {
        const Cell step{neighbour % 3 - 1, neighbour / 3 % 3 - 1, neighbour / 9 - 1};
        if (rules_.level && step.z != 0) {
            continue;
        }
        const WorldVector place = placeOf(cell + step);
        const auto [entry, isNew] = nodes_.try_emplace(cell + step);
        Node& node = entry->second;
        if (isNew) {
            node.toll = tollAt(place);
        }
        if (const double through = cost + node.toll * (place - placeOf(cell)).norm();
            !node.settled && through < node.cost) {
            node.cost = through;
            node.parent = cell;
            open_.emplace(through + kGreed * leftFrom(place), cell + step);
        }
    }
}

WorldVector RouteSearch::placeOf(Cell cell) const {
    return start_ + WorldVector(cell.x, cell.y, cell.z) * waters_.stride();
}

double RouteSearch::leftFrom(const WorldVector& place) const {
    return rules_.level ? (goal_ - place).head<2>().norm() : (goal_ - place).norm();
}

double RouteSearch::tollAt(const WorldVector& place) const {
    const auto isNear = [&](const WorldVector& other) { return (place - other).norm() < waters_.tight(); };
    if (place.z() < rules_.shallowest || place.z() > rules_.deepest || std::ranges::any_of(rules_.shunned, isNear)) {
        return kBlocked;
    }
    // The ends are where they are, however tight or little seen.
    const bool atEnd = isNear(start_) || leftFrom(place) < waters_.tight();
    const bool known = atEnd || waters_.isKnown(place);
    if (!known && rules_.knownWaterOnly) {
        return kBlocked;
    }
    const double room = waters_.roomAt(place);
    if (room < (atEnd ? waters_.stride() : waters_.tight())) {
        return kBlocked;
    }
    const double squeeze = (waters_.roomy() - room) / std::max(waters_.roomy() - waters_.tight(), 0.01);
    return 1 + (known ? 0 : kUnknownToll) + kTightToll * squeeze * squeeze;
}

std::vector<WorldVector> RouteSearch::route() const {
    std::vector<WorldVector> places{goal_};
    for (Cell cell = last_; cell != Cell(); cell = nodes_.at(cell).parent) {
        places.push_back(placeOf(cell));
    }
    places.push_back(start_);
    std::ranges::reverse(places);
    smooth(places);
    for (std::size_t index = 0; rules_.level && index < places.size(); ++index) {
        places[index].z() =
            std::lerp(start_.z(), goal_.z(), static_cast<double>(index) / static_cast<double>(places.size() - 1));
    }
    return places;
}

} // namespace cenote::control
