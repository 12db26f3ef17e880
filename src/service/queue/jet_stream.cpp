#include "service/queue/jet_stream.hpp"

#include <fmt/core.h>
#include <nats/nats.h>

#include <stdexcept>

namespace gridwright::service {
namespace {

constexpr const char* stream_name = "gridwright";
constexpr const char* consumer_name = "workers";
const char* subject = "gridwright.jobs";

std::string text_of(natsMsg* message) {
  return {natsMsg_GetData(message), static_cast<std::size_t>(natsMsg_GetDataLength(message))};
}

}  // namespace

template <class Object, void (*Destroy)(Object*)>
class Owned {
 public:
  Owned() = default;
  Owned(const Owned&) = delete;
  Owned& operator=(const Owned&) = delete;
  ~Owned() { Destroy(pointer); }

  Object* pointer = nullptr;
};

struct JetStream::Link {
  Link() = default;
  Link(const Link&) = delete;
  Link& operator=(const Link&) = delete;
  ~Link() { natsMsgList_Destroy(&fetched); }

  Owned<natsConnection, natsConnection_Destroy> connection;
  Owned<jsCtx, jsCtx_Destroy> context;
  Owned<natsSubscription, natsSubscription_Destroy> subscription;
  natsMsgList fetched{};
};

JetStream::JetStream(std::string url, double lease_seconds) : url_(std::move(url)), lease_seconds_(lease_seconds) {}
JetStream::~JetStream() = default;

void JetStream::expect(int status, const char* action) {
  if (status == NATS_OK) return;
  link_.reset();
  // The address may hold a password, so it is left out.
  throw std::runtime_error(
      fmt::format("Cannot {} the NATS server: {}.", action, natsStatus_GetText(static_cast<natsStatus>(status))));
}

JetStream::Link& JetStream::link() {
  if (link_) return *link_;
  link_ = std::make_unique<Link>();
  Owned<natsOptions, natsOptions_Destroy> options;
  expect(natsOptions_Create(&options.pointer), "connect to");
  expect(natsOptions_SetURL(options.pointer, url_.c_str()), "read the address of");
  // The library must not reconnect by itself. Connecting here also creates the stream again, in case the server has
  // lost it.
  natsOptions_SetAllowReconnect(options.pointer, false);
  natsOptions_SetSendAsap(options.pointer, true);
  if (url_.starts_with("tls://")) {
    natsOptions_SetSecure(options.pointer, true);
    const char* authorities = std::getenv("SSL_CERT_FILE");
    expect(natsOptions_LoadCATrustedCertificates(
               options.pointer, authorities != nullptr ? authorities : "/etc/ssl/certs/ca-certificates.crt"),
           "load the certificates for");
  }
  expect(natsConnection_Connect(&link_->connection.pointer, options.pointer), "connect to");
  jsOptions patience;
  jsOptions_Init(&patience);
  patience.Wait = 2000;
  expect(natsConnection_JetStream(&link_->context.pointer, link_->connection.pointer, &patience), "use JetStream on");

  jsStreamConfig stream;
  jsStreamConfig_Init(&stream);
  stream.Name = stream_name;
  stream.Subjects = &subject;
  stream.SubjectsLen = 1;
  stream.Retention = js_WorkQueuePolicy;
  stream.Storage = js_FileStorage;
  jsErrCode code{};
  const natsStatus added = js_AddStream(nullptr, link_->context.pointer, &stream, nullptr, &code);
  // An existing stream keeps its operator's settings, such as the number of replicas.
  if (code != JSStreamNameExistErr) expect(added, "make a stream (is JetStream on, with -js?) on");

  Owned<jsConsumerInfo, jsConsumerInfo_Destroy> known;
  if (js_GetConsumerInfo(&known.pointer, link_->context.pointer, stream_name, consumer_name, nullptr, nullptr) ==
      NATS_OK)
    return *link_;
  jsConsumerConfig consumer;
  jsConsumerConfig_Init(&consumer);
  consumer.Durable = consumer_name;
  consumer.AckPolicy = js_AckExplicit;
  consumer.AckWait = static_cast<std::int64_t>(1e9 * lease_seconds_);
  consumer.MaxAckPending = -1;
  consumer.MaxWaiting = 10'000;
  expect(js_AddConsumer(nullptr, link_->context.pointer, stream_name, &consumer, nullptr, nullptr),
         "make a consumer on");
  return *link_;
}

void JetStream::check() {
  Owned<jsStreamInfo, jsStreamInfo_Destroy> facts;
  expect(js_GetStreamInfo(&facts.pointer, link().context.pointer, stream_name, nullptr, nullptr), "reach");
}

std::uint64_t JetStream::publish(const std::string& id) {
  Owned<jsPubAck, jsPubAck_Destroy> receipt;
  expect(js_Publish(&receipt.pointer, link().context.pointer, subject, id.data(), static_cast<int>(id.size()), nullptr,
                    nullptr),
         "publish to");
  return receipt.pointer->Sequence;
}

bool JetStream::holds(std::uint64_t number, const std::string& id) {
  Owned<natsMsg, natsMsg_Destroy> message;
  const natsStatus status = js_GetMsg(&message.pointer, link().context.pointer, stream_name, number, nullptr, nullptr);
  if (status == NATS_NOT_FOUND) return false;
  expect(status, "ask");
  return text_of(message.pointer) == id;
}

std::optional<std::string> JetStream::fetch() {
  Link& open = link();
  if (open.subscription.pointer == nullptr) {
    jsSubOptions binding;
    jsSubOptions_Init(&binding);
    binding.Stream = stream_name;
    binding.Consumer = consumer_name;
    expect(js_PullSubscribe(&open.subscription.pointer, open.context.pointer, subject, consumer_name, nullptr, &binding,
                            nullptr),
           "subscribe at");
  }
  natsMsgList_Destroy(&open.fetched);
  const natsStatus status = natsSubscription_Fetch(&open.fetched, open.subscription.pointer, 1, 1000, nullptr);
  if (status == NATS_TIMEOUT) return std::nullopt;
  expect(status, "fetch from");
  return open.fetched.Count == 0 ? std::nullopt : std::optional(text_of(open.fetched.Msgs[0]));
}

void JetStream::keep() { natsMsg_InProgress(link_->fetched.Msgs[0], nullptr); }
void JetStream::acknowledge() { natsMsg_Ack(link_->fetched.Msgs[0], nullptr); }

void JetStream::put_back(int delay_milliseconds) {
  natsMsg_NakWithDelay(link_->fetched.Msgs[0], delay_milliseconds, nullptr);
}

}  // namespace gridwright::service
