#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

namespace cenote {

/// A list that only grows, and is copied in constant time: copies share the items they have in common.
/// Different copies may be used from different threads.
template <class Item>
class History {
public:
    void append(Item item) {
        recent_.push_back(std::move(item));
        ++size_;
        if (recent_.size() == kChunkSize) {
            sealed_ = std::make_shared<Chunk>(std::exchange(recent_, {}), std::move(sealed_));
        }
    }

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool empty() const { return size_ == 0; }

    [[nodiscard]] const Item& back() const {
        assert(!empty());
        return recent_.empty() ? sealed_->items.back() : recent_.back();
    }

    /// The items from index `first` on, oldest first, at a cost that follows their number.
    [[nodiscard]] std::vector<Item> since(std::size_t first) const {
        const std::size_t wanted = size_ - std::min(first, size_);
        std::vector<Item> items;
        items.reserve(wanted);
        const auto takeNewest = [&](const std::vector<Item>& from) {
            const auto count = static_cast<std::ptrdiff_t>(std::min(from.size(), wanted - items.size()));
            items.insert(items.end(), from.rbegin(), from.rbegin() + count);
        };
        takeNewest(recent_);
        for (const Chunk* chunk = sealed_.get(); items.size() < wanted; chunk = chunk->older.get()) {
            takeNewest(chunk->items);
        }
        std::reverse(items.begin(), items.end());
        return items;
    }

    [[nodiscard]] std::vector<Item> all() const { return since(0); }

private:
    static constexpr std::size_t kChunkSize = 64;

    struct Chunk {
        Chunk(std::vector<Item> full, std::shared_ptr<Chunk> before)
            : items(std::move(full)), older(std::move(before)) {}
        Chunk(const Chunk&) = delete;
        Chunk& operator=(const Chunk&) = delete;

        /// Unlinks in a loop: recursion would overflow the stack on a long dive.
        ~Chunk() {
            while (older.use_count() == 1) {
                older = std::shared_ptr<Chunk>(older->older);
            }
        }

        std::vector<Item> items;
        std::shared_ptr<Chunk> older;
    };

    std::shared_ptr<Chunk> sealed_;
    std::vector<Item> recent_;
    std::size_t size_ = 0;
};

} // namespace cenote
