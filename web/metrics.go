package web

import (
	"net/http"
	"strconv"
	"sync"
	"time"

	"github.com/gin-gonic/gin"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/kazalka/kazalka/index"
)

type metrics struct {
	registry *prometheus.Registry
	replies  *prometheus.CounterVec
	duration *prometheus.HistogramVec
	shed     prometheus.Counter
	// routes spares each request a look-up by labels. A route's series appear
	// with its first request.
	routes map[string]func() *routeMetrics
}

type routeMetrics struct {
	duration prometheus.Observer
	replies  [4]prometheus.Counter // 2xx to 5xx
}

func newMetrics(s *Server) *metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(
		collectors.NewGoCollector(),
		collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}),
		recordCounts{s.site.Index, prometheus.NewDesc("kazalka_records", "Records in each database.", []string{"db"}, nil)},
	)
	factory := promauto.With(registry)
	factory.NewGaugeFunc(prometheus.GaugeOpts{Name: "kazalka_http_requests_in_flight", Help: "Requests being answered."},
		func() float64 { return float64(s.requests.Load()) })
	factory.NewGaugeFunc(prometheus.GaugeOpts{Name: "kazalka_http_connections", Help: "Open connections."},
		func() float64 { return float64(s.connections.Load()) })
	return &metrics{
		registry: registry,
		replies: factory.NewCounterVec(prometheus.CounterOpts{
			Name: "kazalka_http_requests_total", Help: "Requests answered, by route and class of status.",
		}, []string{"route", "status"}),
		duration: factory.NewHistogramVec(prometheus.HistogramOpts{
			Name: "kazalka_http_request_duration_seconds", Help: "Time taken to answer, by route.",
			Buckets: []float64{.0001, .00025, .0005, .001, .0025, .005, .01, .025, .1, .5, 2.5, 10},
		}, []string{"route"}),
		shed: factory.NewCounter(prometheus.CounterOpts{
			Name: "kazalka_http_requests_shed_total", Help: "Requests refused because the server was at its limit.",
		}),
		routes: map[string]func() *routeMetrics{},
	}
}

// watch must have seen every route before the first request is counted.
func (m *metrics) watch(routes gin.RoutesInfo) {
	m.routes[""] = m.seriesOf("none")
	for _, route := range routes {
		m.routes[route.Path] = m.seriesOf(route.Path)
	}
}

func (m *metrics) seriesOf(route string) func() *routeMetrics {
	return sync.OnceValue(func() *routeMetrics {
		series := &routeMetrics{duration: m.duration.WithLabelValues(route)}
		for i := range series.replies {
			series.replies[i] = m.replies.WithLabelValues(route, strconv.Itoa(i+2)+"xx")
		}
		return series
	})
}

func (m *metrics) count(route string, status int, elapsed time.Duration) {
	series := m.routes[route]()
	series.duration.Observe(elapsed.Seconds())
	series.replies[min(max(status/100, 2), 5)-2].Inc()
}

func (m *metrics) handler() http.Handler {
	return promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{MaxRequestsInFlight: 8})
}

// recordCounts reads the size of each database when the metrics are fetched.
type recordCounts struct {
	index *index.Index
	desc  *prometheus.Desc
}

func (r recordCounts) Describe(out chan<- *prometheus.Desc) { out <- r.desc }

func (r recordCounts) Collect(out chan<- prometheus.Metric) {
	for _, db := range r.index.Databases() {
		count, err := prometheus.NewConstMetric(r.desc, prometheus.GaugeValue, float64(db.Records), db.Name)
		if err != nil {
			count = prometheus.NewInvalidMetric(r.desc, err)
		}
		out <- count
	}
}
