// The names in the configs of Benthos v4.76, Redpanda Connect v4.106 and Bento v1.20.
#pragma once

#include <string_view>

namespace oxbow::workspace::embedded {

// Each is a mapping in every component that has it, as is any key that ends in `_mapping`.
inline constexpr std::string_view kMappingKeys =
    "application_properties_map bloblang check document_map extract_tracing_map filter_map hint_map "
    "inject_tracing_map mapping mutation partition_keys_map request_map result_map skip_on value_map";

struct ComponentFields {
  std::string_view component;
  std::string_view paths;  // Below the component. `*` is any key, or any element of a list.
};

// The mappings whose keys mean something else in other components.
inline constexpr ComponentFields kMappingsOfComponents[] = {
    {"aws_dynamodb", "delete.condition"},
    {"cohere_rerank", "documents"},
    {"couchbase", "content"},
    {"gcp_bigtable", "timestamp"},
    {"gcp_vertex_ai_chat", "attachment history"},
    {"mongodb", "query"},
    {"ollama_chat", "history image"},
    {"openai_chat_completion", "history image"},
    {"openai_image_generation", "prompt"},
    {"openai_speech", "input"},
    {"openai_transcription", "file"},
    {"openai_translation", "file"},
    {"qdrant", "filter id"},
    {"salesforce_graphql", "variables"},
    {"sentry_capture", "context extras"},
    {"slack_post", "blocks"},
    {"sql_raw", "queries.*.when"},
    {"template", "functions.*"},
};

// Code in other languages, where `${!` is theirs.
inline constexpr ComponentFields kScriptsOfComponents[] = {
    {"awk", "program"}, {"javascript", "code"}, {"python", "script"}, {"subprocess", "args.*"}};

inline constexpr std::string_view kPipelineSections =
    "buffer cache_resources input input_resources output output_resources pipeline processor_resources "
    "rate_limit_resources";

// Inputs, outputs, processors, caches and rate limits.
inline constexpr std::string_view kComponentNames =
    "amqp_0_9 amqp_1 arc archive avro awk aws_bedrock_chat aws_bedrock_embeddings aws_bedrock_invoke "
    "aws_cloudwatch_logs aws_dynamodb aws_dynamodb_cdc aws_dynamodb_partiql aws_kinesis aws_kinesis_firehose "
    "aws_lambda aws_s3 aws_s3_stream aws_sns aws_sqs azure_blob_storage azure_cosmosdb azure_data_lake_gen2 "
    "azure_queue_storage azure_service_bus_queue azure_table_storage batched beanstalkd benchmark "
    "bigquery_cdc_migration bloblang bounds_check branch broker cache cached cassandra catch "
    "cockroachdb_changefeed cohere_chat cohere_embeddings cohere_rerank command compress couchbase crash csv "
    "cyborgdb cypher datadog_logs decompress dedupe discord doris_stream_load drop drop_on duckdb_append "
    "dynamic elasticsearch elasticsearch_v2 elasticsearch_v8 elasticsearch_v9 etcd fallback ffi file "
    "file_tail for_each fsevent gateway gcp_bigquery gcp_bigquery_select gcp_bigquery_write_api gcp_bigtable "
    "gcp_cloud_storage gcp_pubsub gcp_spanner_cdc gcp_vertex_ai_chat gcp_vertex_ai_embeddings generate git "
    "google_drive_download google_drive_get_labels google_drive_list_labels google_drive_search grok "
    "group_by group_by_value grpc_client hdfs http http_client http_server iceberg inproc insert_part "
    "javascript jira jmespath jq json_schema kafka kafka_franz kubernetes_watch local log lru mapping "
    "memcached memory metric microsoft_sql_server_cdc mongodb mongodb_cdc mqtt msgpack multilevel mutation "
    "mysql_cdc nanomsg nats nats_jetstream nats_kv nats_object_store nats_request_reply nats_stream "
    "nlp_classify_text nlp_classify_tokens nlp_extract_features nlp_zero_shot_classify noop nsq ockam_kafka "
    "ollama_chat ollama_embeddings ollama_moderation openai_chat_completion openai_embeddings "
    "openai_image_generation openai_speech openai_transcription openai_translation opensearch opensnowcat "
    "oracledb_cdc otlp_grpc otlp_http parallel parquet parquet_decode parquet_encode parse_log pg_stream "
    "pinecone postgres_cdc processors protobuf pulsar pusher python qdrant questdb rate_limit read_until "
    "redis redis_hash redis_list redis_pubsub redis_scan redis_script redis_streams redpanda redpanda_common "
    "redpanda_data_transform redpanda_migrator reject reject_errored resource retry ristretto s2 salesforce "
    "salesforce_cdc salesforce_graphql salesforce_sink schema_registry schema_registry_decode "
    "schema_registry_encode select_parts sentry_capture sequence sftp slack slack_post slack_reaction "
    "slack_thread slack_users slack_webhook sleep snowflake_put snowflake_streaming socket socket_server "
    "spicedb_watch split splunk splunk_hec sql sql_insert sql_raw sql_select stdin stdout string_split "
    "subprocess switch sync_response template text_chunker tigerbeetle_cdc timeplus try try_catch ttlru "
    "twitter_search unarchive wasm websocket while workflow xml zmq4 zmq4n";

}  // namespace oxbow::workspace::embedded
