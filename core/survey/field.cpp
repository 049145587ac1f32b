#include "core/survey/field.h"

namespace cenote::survey {

Eigen::Vector3f Field::gradientAt(const Node& node) const {
    Eigen::Vector3f gradient;
    for (int axis = 0; axis < 3; ++axis) {
        const Node step = Eigen::Vector3i::Unit(axis);
        gradient[axis] = ((*this)[node + step] - (*this)[node - step]) / 2;
    }
    return gradient;
}

float Field::sample(const Eigen::Vector3d& place, float beyond) const {
    if (!(place.array() >= 0 && place.array() < (size - 1).cast<double>()).all()) {
        return beyond;
    }
    const Node low = place.cast<int>();
    const Eigen::Array3f part = (place.array() - low.cast<double>()).cast<float>();
    float sum = 0;
    for (int corner = 0; corner < 8; ++corner) {
        const Node step(corner & 1, corner >> 1 & 1, corner >> 2);
        sum += (*this)[low + step] * (step == 1).select(part, 1 - part).prod();
    }
    return sum;
}

Field Field::blurred(float sigma) const {
    const int reach = static_cast<int>(std::ceil(3 * sigma));
    const auto steps = Eigen::ArrayXf::LinSpaced(2 * reach + 1, static_cast<float>(-reach), static_cast<float>(reach));
    Eigen::ArrayXf weights = (-(steps / sigma).square() / 2).exp();
    weights /= weights.sum();

    Field result = *this;
    Eigen::Index stride = 1;
    for (int axis = 0; axis < 3 && values.size() > 0; stride *= size[axis++]) {
        // Each column is a whole run along the axis, so a shift cannot carry over into the next.
        const Eigen::Index run = stride * size[axis];
        const Eigen::ArrayXXf before = result.values.reshaped(run, values.size() / run);
        Eigen::Map<Eigen::ArrayXXf> after(result.values.data(), before.rows(), before.cols());
        after.setZero();
        for (int step = -reach; step <= reach; ++step) {
            if (const Eigen::Index kept = run - std::abs(step) * stride; kept > 0) {
                after.middleRows(step > 0 ? run - kept : 0, kept) +=
                    weights[step + reach] * before.middleRows(step > 0 ? 0 : run - kept, kept);
            }
        }
    }
    return result;
}

} // namespace cenote::survey
