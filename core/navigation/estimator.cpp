#include "core/navigation/estimator.h"

#include <fmt/format.h>

#include "core/foundation/error.h"
#include "core/foundation/text.h"
#include "core/navigation/navigator.h"

namespace cenote::navigation {

std::unique_ptr<Estimator> makeEstimator(const dive::VehicleProfile& vehicle, const dive::Settings& settings,
                                         const std::optional<map::EvidenceGrid>& prior, std::string_view method) {
    if (method != "auto" && method != "grid") {
        throw Error(
            fmt::format("there is no method {} in this version; the methods are auto and grid", excerpt(method)));
    }
    if (prior && prior->empty()) {
        throw Error("the prior map is empty");
    }
    dive::validate(settings);
    return std::make_unique<Navigator>(vehicle, settings, prior);
}

} // namespace cenote::navigation
