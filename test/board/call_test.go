package board

import (
	"bytes"
	"encoding/json"
	"fmt"
	"mime/multipart"
	"net/http"
	"regexp"
)

var doubtKey = regexp.MustCompile(`"key":("[^"]*")`)

// publishes changes a priority and publishes that, as the page would. It reports whether the board still answers.
func publishes(link string, weight int) bool {
	revision, consent := 0, ""
	for _, name := range []string{"view", "change", "publish", "publish"} {
		var body, answer bytes.Buffer
		form := multipart.NewWriter(&body)
		// A buffer takes all that it is given.
		_ = form.WriteField("call", fmt.Sprintf(`{"revision": %d, "consent": [%s], "request": {"order": {"name": "MO-101", "weight": %g}}}`, revision, consent, float64(weight)/1000))
		_ = form.Close()
		response, err := http.Post(link+"api/"+name, form.FormDataContentType(), &body)
		if err != nil {
			return false
		}
		_, err = answer.ReadFrom(response.Body)
		seen := struct{ Revision *int }{&revision}
		if response.Body.Close() != nil || err != nil || json.Unmarshal(answer.Bytes(), &seen) != nil {
			return false
		}
		// A kill between the plan's file and the draft's leaves a draft of the plan before.
		if key := doubtKey.FindStringSubmatch(answer.String()); key != nil {
			consent = key[1]
		}
	}
	return true
}
