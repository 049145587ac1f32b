#include "app/session/live/connection.h"

#include <QCoreApplication>
#include <QEventLoop>
#include <QThread>
#include <QTimer>

#include "app/session/live/switchboard.h"

namespace cenote::session {

Connection::Connection(std::string name, const dive::VehicleProfile& vehicle, Recorder::Opener recording)
    : description_{std::move(name), vehicle, clock_.start(), clock_.start()},
      switchboard_(std::make_unique<Switchboard>(description_.vehicle, clock_, mailbox_, warnings_)),
      context_(std::make_unique<QObject>()) {
    if (recording) {
        recorder_ = std::make_shared<Recorder>(description_, std::move(recording));
        switchboard_->recordTo(recorder_.get());
    }
    thread_.reset(QThread::create([this] {
        QTimer ticks;
        ticks.setTimerType(Qt::PreciseTimer);
        QObject::connect(&ticks, &QTimer::timeout, [this] { switchboard_->tick(); });
        ticks.start(std::chrono::duration_cast<std::chrono::milliseconds>(devices::Driver::kTick));
        QEventLoop().exec();
        switchboard_->close();
    }));
    thread_->setObjectName("links");
    context_->moveToThread(thread_.get());
    thread_->start();
}

Connection::~Connection() {
    close();
}

void Connection::check(const dive::VehicleProfile& vehicle) {
    const SteadyClock clock;
    Mailbox mailbox;
    Warnings toldWhenConnected;
    const Switchboard neverTicked(vehicle, clock, mailbox, toldWhenConnected);
}

void Connection::close() {
    // Queued, so that the orders before it are carried out.
    post([this](Switchboard&) { thread_->quit(); });
    thread_->wait();
}

void Connection::post(std::function<void(Switchboard&)> task) {
    QMetaObject::invokeMethod(
        context_.get(), [this, task = std::move(task)] { task(*switchboard_); }, Qt::QueuedConnection);
}

std::optional<dive::Measurement> Connection::next() {
    const std::scoped_lock lock(mailbox_.mutex);
    if (mailbox_.measurements.empty()) {
        return std::nullopt;
    }
    dive::Measurement first = std::move(mailbox_.measurements.front());
    mailbox_.measurements.pop_front();
    return first;
}

Time Connection::advance() {
    const std::scoped_lock lock(mailbox_.mutex);
    return mailbox_.present;
}

control::Status Connection::status() {
    const std::scoped_lock lock(mailbox_.mutex);
    return mailbox_.status;
}

ConnectionHealth Connection::health() const {
    const std::scoped_lock lock(mailbox_.mutex);
    return mailbox_.health;
}

void Connection::see(const navigation::Snapshot& snapshot) {
    post([snapshot](Switchboard& board) { board.see(snapshot); });
}

void Connection::order(control::Order order) {
    post([order = std::move(order)](Switchboard& board) { board.obey(order); });
}

void Connection::setUpSonar(const dive::SonarSetup& setup) {
    post([setup](Switchboard& board) { board.command(setup); });
}

void Connection::setInControl(bool inControl) {
    post([inControl](Switchboard& board) { board.setInControl(inControl); });
}

void Connection::zeroDepth() {
    post([](Switchboard& board) { board.zeroDepth(); });
}

void Connection::uploadMission(dive::Plan plan) {
    post([plan = std::move(plan)](Switchboard& board) { board.uploadMission(plan); });
}

void Connection::skipTo(Time time) {
    const auto skip = [this, time] {
        QCoreApplication::processEvents();
        clock_.skip(std::max(time - clock_.now(), Duration()));
        switchboard_->tick();
    };
    QMetaObject::invokeMethod(context_.get(), skip, Qt::BlockingQueuedConnection);
}

void Connection::warn(std::string text) {
    post([text = std::move(text)](Switchboard& board) { board.warn(text); });
}

} // namespace cenote::session
