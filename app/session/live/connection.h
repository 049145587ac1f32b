#pragma once

#include <deque>
#include <mutex>

#include "app/session/live/recorder.h"
#include "app/session/live/steady_clock.h"
#include "core/control/live_dive.h"

class QObject;
class QThread;

namespace cenote::session {

class Switchboard;

/// A real vehicle on its links. Its drivers and its pilot run on a thread of their own, which never waits for the
/// navigator, the screen or the disk. It only watches until setInControl().
///
/// Any thread may call it, and every call but close() and skipTo() returns at once. The thread that makes it passes on
/// its priority.
class Connection final : public control::LiveDive {
public:
    /// Records the dive, unless `recording` is empty. Throws an Error if the profile has no device or a bad one; a link
    /// that does not open is no error, and is tried again for ever.
    Connection(std::string name, const dive::VehicleProfile& vehicle, Recorder::Opener recording = {});
    ~Connection() override;

    /// Throws what the constructor would, and opens nothing.
    static void check(const dive::VehicleProfile& vehicle);

    [[nodiscard]] const dive::Description& description() const override { return description_; }
    [[nodiscard]] Warnings warnings() const override { return warnings_; }
    std::optional<dive::Measurement> next() override;

    /// Time passes by itself, so this only says how far it has got: a quarter of a second short of now.
    Time advance() override;
    [[nodiscard]] bool over() override { return false; }

    void see(const navigation::Snapshot& snapshot) override;
    void order(control::Order order) override;
    void setUpSonar(const dive::SonarSetup& setup) override;
    [[nodiscard]] control::Status status() override;

    /// Letting go stops the vehicle first.
    void setInControl(bool inControl);
    void zeroDepth();
    void uploadMission(dive::Plan plan);

    /// For trials that run faster than real time: moves the dive's clock on to `time` at once, and waits for the links
    /// to be served.
    void skipTo(Time time);

    /// Adds to the events in the status and the recording.
    void warn(std::string text);

    /// Stops the vehicle if it is ours to stop, waits for that to be sent, and closes the links.
    void close();

    [[nodiscard]] ConnectionHealth health() const;

    /// Null if the dive is not recorded.
    [[nodiscard]] const std::shared_ptr<Recorder>& recorder() const { return recorder_; }

    /// What the link thread leaves for the others.
    struct Mailbox {
        mutable std::mutex mutex;
        std::deque<dive::Measurement> measurements;
        Time present;
        control::Status status;
        ConnectionHealth health;
    };

private:
    void post(std::function<void(Switchboard&)> task);

    SteadyClock clock_;
    dive::Description description_;
    Warnings warnings_;
    std::shared_ptr<Recorder> recorder_;
    Mailbox mailbox_;
    std::unique_ptr<Switchboard> switchboard_;
    std::unique_ptr<QObject> context_;
    std::unique_ptr<QThread> thread_;
};

} // namespace cenote::session
