package remote

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/internal/subjects"
)

// Terms is [subjects.Suggester.Suggest].
func (c *Client) Terms(ctx context.Context, r subjects.Request) (result subjects.Result, err error) {
	params := url.Values{"db": {r.DB}, "lang": {string(r.Lang)}}
	if r.Limit != 0 {
		params.Set("limit", strconv.Itoa(r.Limit))
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, c.server.URL+"/api/v1/terms?"+params.Encode(), strings.NewReader(r.Text))
	if err != nil {
		return result, err
	}
	err = c.do(request, func(body io.Reader) error { return json.NewDecoder(body).Decode(&result) })
	return result, err
}
