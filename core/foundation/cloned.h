#pragma once

#include <memory>

namespace cenote {

/// Owns an object of a class with `clone()`, and copies it when copied, so that its holder can be a plain value.
template <class Base>
class Cloned {
public:
    explicit Cloned(std::unique_ptr<Base> object) : object_(std::move(object)) {}
    Cloned(const Cloned& other) : object_(other.object_->clone()) {}
    Cloned(Cloned&&) noexcept = default;
    ~Cloned() = default;

    Cloned& operator=(Cloned other) noexcept {
        object_.swap(other.object_);
        return *this;
    }

    const Base& operator*() const { return *object_; }
    Base* operator->() { return object_.get(); }
    const Base* operator->() const { return object_.get(); }

private:
    std::unique_ptr<Base> object_;
};

} // namespace cenote
