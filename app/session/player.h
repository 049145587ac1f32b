#pragma once

#include <QObject>
#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "app/session/pace.h"
#include "app/session/replay.h"

namespace cenote::session {

/// Plays a Replay on a thread of its own. Every call returns at once, and its effect arrives in a later frame. Calls
/// and signals belong to the thread that made the player.
class Player : public QObject {
    Q_OBJECT

public:
    Player();
    ~Player() override;

    /// Replaces the dive, paused; null closes it. A real vehicle's dive plays at once, and cannot be paused or sought.
    /// A real vehicle that is replaced is stopped before this returns.
    void load(std::shared_ptr<Replay> replay);

    /// Playing from the end starts again. Pausing also stops a seek where it is.
    void setPlaying(bool playing);
    void togglePlaying();
    void setSpeed(double speed);
    void setLooping(bool looping);
    void seek(Time target);

    /// Pauses, and moves by `distance` from where the dive is or is being sought.
    void step(Duration distance);

    void request(Request request);

    /// Goes straight to the pilot, without waiting for SLAM. The dive then plays on from its present. A replay refuses.
    void order(control::Order order);

    /// Null unless the dive is a real vehicle's.
    [[nodiscard]] Connection* connection() const { return live_ ? live_->connection() : nullptr; }

    /// Only a simulated dive takes this.
    void setFault(simulation::Fault fault, bool present);

    /// Changes one of dive::settingParameters(), leaving the others as they are by then.
    void adjust(std::string key, double value);
    void runAgain(std::optional<dive::VehicleProfile> vehicle = std::nullopt);

    /// The latest frame; null with no dive.
    [[nodiscard]] const std::shared_ptr<const Frame>& frame() const { return frame_; }

    /// Whether frame() shows the outcome of every call so far.
    [[nodiscard]] bool upToDate() const;

signals:
    /// Frames that the receiver was too busy for are skipped.
    void frameChanged();
    void refused(const QString& reason);

private:
    struct Delivery {
        std::shared_ptr<const Frame> frame;
        std::size_t commandsDone = 0;
    };

    void post(std::function<void()> command);
    void postToDive(std::function<void()> command);
    void postToTransport(std::function<void()> command);
    void closeConnection() const;
    void collect();

    void work(const std::stop_token& stop);
    /// False, with the reason signalled, if `action` throws.
    bool attempt(const std::function<void()>& action);
    void switchPlaying(bool playing);
    void proceed(const std::stop_token& stop);
    void publish(std::size_t commandsDone);

    // The owner's thread.
    std::shared_ptr<const Frame> frame_;
    std::size_t commandsPosted_ = 0;
    std::size_t commandsShown_ = 0;
    std::size_t lastLoad_ = 0;
    std::shared_ptr<Replay> live_; ///< Only for what any thread may ask of it.
    std::size_t refusalsTold_ = 0;

    // Shared.
    std::mutex mutex_;
    std::condition_variable_any wake_;
    std::vector<std::function<void()>> commands_;
    std::atomic<bool> commandWaiting_ = false;
    std::optional<Delivery> delivery_;

    // The worker's thread.
    std::shared_ptr<Replay> replay_;
    Transport transport_;
    Pace pace_;
    bool endless_ = false; ///< A live dive that has been given an order has no end to seek.

    std::jthread worker_;
};

} // namespace cenote::session
