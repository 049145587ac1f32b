#include "app/cli/json.h"

namespace cenote::cli {

std::string toText(const Json& report) {
    return report.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json toJson(const Eigen::Vector3d& vector) {
    return {vector.x(), vector.y(), vector.z()};
}

Json toJson(const dive::Declaration& declaration, double value) {
    const std::string text = declaration.format(value);
    return declaration.kind == dive::Declaration::Kind::Choice ? Json(text) : Json::parse(text);
}

} // namespace cenote::cli
