#include "core/navigation/estimator.h"

#include <map>

#include <fmt/format.h>

#include "core/foundation/error.h"
#include "core/foundation/text.h"
#include "core/navigation/navigator.h"

namespace cenote::navigation {

std::unique_ptr<Estimator> makeEstimator(const dive::VehicleProfile& vehicle, const dive::Settings& settings,
                                         const std::optional<map::EvidenceGrid>& prior, std::string_view method) {
    using Method = Navigator::Method;
    const std::map<std::string_view, Method> methods{
        {"auto", Method::Auto}, {"grid", Method::Grid}, {"scan", Method::Scan}};
    if (!methods.contains(method)) {
        throw Error(
            fmt::format("there is no method {} in this version; the methods are auto, grid and scan", excerpt(method)));
    }
    if (prior && prior->empty()) {
        throw Error("the prior map is empty");
    }
    dive::validate(settings);
    return std::make_unique<Navigator>(vehicle, settings, prior, methods.at(method));
}

} // namespace cenote::navigation
