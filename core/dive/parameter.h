#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "core/geometry/angle.h"

namespace cenote::dive {

/// All that files, the command line, forms and the reference page need to know of one value. Any value is handled as a
/// number in `unit`: a switch is 0 or 1, and a choice is its index.
struct Declaration {
    enum class Kind { Real, Integer, Switch, Choice };

    std::string_view key;
    std::string_view label;
    std::string_view unit;
    double minimum = 0;
    double maximum = 1;
    std::string_view help;
    std::vector<std::string_view> choices;
    Kind kind = Kind::Real;
    double smallestPositive = 0; ///< Where 0 means automatic, values between it and this one are refused.

    /// What is allowed, as the end of a sentence: "a whole number from 1 to 100000".
    [[nodiscard]] std::string limits() const;

    /// Throws an Error that states the limits unless `value` is allowed.
    void check(double value) const;

    /// Reads a value as a person would type it. Throws an Error unless it is allowed.
    [[nodiscard]] double parse(std::string_view text) const;
    [[nodiscard]] std::string format(double value) const;
};

/// A declaration bound to a field of `Owner`. The default is the field's value in `Owner{}`.
template <class Owner>
class Parameter : public Declaration {
public:
    /// `field` returns a reference to the field, given a const or a mutable owner. Its type decides the kind.
    template <class Field>
    Parameter(Field field, Declaration declaration) : Declaration(std::move(declaration)) {
        using Value = std::remove_cvref_t<std::invoke_result_t<Field, Owner&>>;
        if constexpr (std::is_same_v<Value, Angle>) {
            read_ = [field](const Owner& owner) { return std::invoke(field, owner).degrees(); };
            write_ = [field](Owner& owner, double value) { std::invoke(field, owner) = degrees(value); };
        } else {
            read_ = [field](const Owner& owner) { return static_cast<double>(std::invoke(field, owner)); };
            write_ = [field](Owner& owner, double value) { std::invoke(field, owner) = static_cast<Value>(value); };
        }
        if constexpr (std::is_enum_v<Value>) {
            kind = Kind::Choice;
            maximum = static_cast<double>(choices.size() - 1);
        } else if constexpr (std::is_integral_v<Value>) {
            kind = std::is_same_v<Value, bool> ? Kind::Switch : Kind::Integer;
        }
    }

    [[nodiscard]] double get(const Owner& owner) const { return read_(owner); }
    [[nodiscard]] double defaultValue() const { return read_(Owner{}); }

    /// Throws an Error, and leaves the old value, unless `value` is allowed.
    void set(Owner& owner, double value) const {
        check(value);
        write_(owner, value);
    }

private:
    std::function<double(const Owner&)> read_;
    std::function<void(Owner&, double)> write_;
};

/// Null if there is no such key.
template <class Owner>
const Parameter<Owner>* findParameter(std::span<const Parameter<Owner>> parameters, std::string_view key) {
    const auto found = std::ranges::find(parameters, key, &Declaration::key);
    return found == parameters.end() ? nullptr : &*found;
}

} // namespace cenote::dive
